/**
 * The loop that drives an engine, and the three interfaces that it uses. A concert and a simulation
 * differ only in the clock, the input monitor and the output controller.
 */
@NullMarked
package org.colla.kernel;

import org.jspecify.annotations.NullMarked;
