/**
 * The limits of a run, and the small values and interfaces that every other layer of the run time
 * uses.
 */
@Internal
@NullMarked
package org.colla.runtime.base;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;
