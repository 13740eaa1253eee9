package org.colla.report;

import java.util.List;
import org.colla.score.Event;

/**
 * An event as it was heard. Times are in seconds, and tempos in beats a minute.
 *
 * @param tempo colla's tempo from this event on
 * @param played the musician's tempo since the previous event; NaN if that was not heard
 * @param error how much later than predicted the event came; NaN if nothing was predicted
 * @param missed the notes that were passed over on the way to it
 */
record HeardEvent(
    double date, Event event, double tempo, double played, double error, List<Event> missed) {
  boolean wasPredicted() {
    return !Double.isNaN(error);
  }
}
