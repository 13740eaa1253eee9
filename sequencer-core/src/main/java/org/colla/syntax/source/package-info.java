/**
 * Makes one flat text of a score's files and macros, in which each character keeps its place. It
 * also holds what all of the reader shares: its limits, its findings and its words.
 */
@Internal
@NullMarked
package org.colla.syntax.source;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;
