/**
 * Follows a score from sound. {@link org.colla.audio.AudioFollower} takes samples and reports
 * onsets. It uses no clock, thread or device, so the same samples always give the same reports.
 */
@Internal
@NullMarked
package org.colla.audio;

import org.colla.Internal;
import org.jspecify.annotations.NullMarked;
