/**
 * Proves when the boxes of a score's timelines can start and end, without playing them.
 *
 * <p>Each start and end is a point whose date grows with the dates that it waits for. So a point is
 * earliest when every trigger comes at once, and latest when none comes. Comparing two points takes
 * more, which {@code DeadlineSearch} explains.
 */
@NullMarked
package org.colla.bounds;

import org.jspecify.annotations.NullMarked;
