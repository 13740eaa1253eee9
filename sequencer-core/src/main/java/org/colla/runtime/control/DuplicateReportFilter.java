package org.colla.runtime.control;

import org.colla.time.Beats;
import org.colla.time.Seconds;

/**
 * Detects reports that the network has duplicated or delayed. Usually such a report is ignored for
 * not being ahead, but where the score allows a jump back it would be taken for that jump.
 */
final class DuplicateReportFilter {
  /** A report that comes more than this many seconds after the last one is no duplicate. */
  private static final double LATEST = 0.25;

  /** No musician leaves an event before this fraction of its length. */
  private static final double SHARE = 0.25;

  /** The fewest seconds between two real reports of one event, however short the event is. */
  private static final double SOONEST = 0.02;

  private int last;
  private double heardAt = Double.NEGATIVE_INFINITY;
  private double window;

  /** The musician's event before the last report. After a jump back, it is the later one. */
  private int left;

  /** Whether the piece has been moved since the last report. */
  private boolean moved;

  private double farthest;
  private double farthestAt = Double.NEGATIVE_INFINITY;

  /** Notes a report that was obeyed. {@code length} is the event's expected length in seconds. */
  void heard(int event, int from, double length, Seconds now) {
    last = event;
    left = from;
    moved = false;
    heardAt = now.value();
    window = Math.min(LATEST, SHARE * length);
    farthestAt = Double.NEGATIVE_INFINITY;
  }

  /** Notes a move. Only if the score made it can a later report still be a duplicate. */
  void moved(boolean byTheScore) {
    moved = true;
    farthestAt = Double.NEGATIVE_INFINITY;
    if (!byTheScore) {
      heardAt = Double.NEGATIVE_INFINITY;
    }
  }

  boolean isDuplicate(int event, int current, Seconds now) {
    double since = now.value() - heardAt;
    if (event == last) {
      return since < Math.max(SOONEST, window) && event != current + 1;
    }
    boolean fromBeforeTheJump = event == left || (event > last + 1 && event < left);
    return since < window && !moved && (event < last || fromBeforeTheJump);
  }

  /** Notes a position within an event. Returns false if a later one has only just overtaken it. */
  boolean isFresh(Beats position, Seconds now) {
    if (position.value() < farthest && now.value() - farthestAt < window) {
      return false;
    }
    farthest = position.value();
    farthestAt = now.value();
    return true;
  }
}
