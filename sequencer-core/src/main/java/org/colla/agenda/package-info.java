/**
 * Schedules tasks in logical time. A task waits in the units of its own frame, so a tempo change
 * moves one frame and touches no task.
 */
@NullMarked
package org.colla.agenda;

import org.jspecify.annotations.NullMarked;
