/** Lays out a score's actions in beats, as far as its text tells, for drawing them. */
@NullMarked
package org.colla.outline;

import org.jspecify.annotations.NullMarked;
