/**
 * Predicts when the next note will come. Everything is measured in <em>stretch</em>: the logarithm
 * of the time that a player takes over the time that is written, so that causes add up, and 0 is as
 * written.
 */
@NullMarked
package org.colla.listener.tempo;

import org.jspecify.annotations.NullMarked;
