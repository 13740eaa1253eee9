/**
 * Finds the musician's place from raw notes, by a beam search over hypotheses of where they are. A
 * <em>cost</em> is the negative logarithm of a likelihood.
 */
@NullMarked
package org.colla.listener.notes;

import org.jspecify.annotations.NullMarked;
