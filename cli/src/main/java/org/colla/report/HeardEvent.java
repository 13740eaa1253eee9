package org.colla.report;

import java.util.List;
import org.colla.score.Event;

/**
 * An event as it was heard. Times are in seconds, and tempos in beats a minute.
 *
 * @param tempo colla's, from here on
 * @param played the musician's since the event before; NaN if that was not heard
 * @param error how much later than predicted it came; NaN if nothing was predicted
 * @param missed the notes that it passed over
 */
record HeardEvent(
    double date, Event event, double tempo, double played, double error, List<Event> missed) {
  boolean wasPredicted() {
    return !Double.isNaN(error);
  }
}
