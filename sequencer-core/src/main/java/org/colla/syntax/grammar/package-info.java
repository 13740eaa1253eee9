/**
 * The rules of the language, as a recursive-descent parser with one class for each subject. A
 * method's Javadoc gives its rule: {@code [x]} is optional, and {@code x*} repeats.
 */
@Internal
@NullMarked
package org.colla.syntax.grammar;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;
