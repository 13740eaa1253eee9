package org.colla.runtime.control;

import org.colla.time.Beats;
import org.colla.time.Seconds;

/**
 * Tells a report that the network has doubled or delayed from one that means a jump. Elsewhere such
 * a report is simply not ahead; around a way back, it would be obeyed.
 */
final class DuplicateReportFilter {
  /** In seconds: a report that comes later than this after the last one is no echo. */
  private static final double LATEST = 0.25;

  /** Nobody leaves an event before this share of its length. */
  private static final double SHARE = 0.25;

  /** In seconds: between two reports of the same event, however short that is. */
  private static final double SOONEST = 0.02;

  private int last;
  private double heardAt = Double.NEGATIVE_INFINITY;
  private double window;

  /** Where the player stood before the last report, which is farther on after a jump back. */
  private int left;

  /** Whether the score has sent the player elsewhere since. */
  private boolean sentAway;

  private double farthest;
  private double farthestAt = Double.NEGATIVE_INFINITY;

  /** A report was obeyed, of an event that should last so long. */
  void heard(int event, int from, double length, Seconds now) {
    last = event;
    left = from;
    sentAway = false;
    heardAt = now.value();
    window = Math.min(LATEST, SHARE * length);
    farthestAt = Double.NEGATIVE_INFINITY;
  }

  /** After a command, any report is meant. But the report that made the score move may echo yet. */
  void moved(boolean byTheScore) {
    sentAway = true;
    farthestAt = Double.NEGATIVE_INFINITY;
    if (!byTheScore) {
      heardAt = Double.NEGATIVE_INFINITY;
    }
  }

  boolean isEcho(int event, int current, Seconds now) {
    double since = now.value() - heardAt;
    if (event == last) {
      return since < Math.max(SOONEST, window) && event != current + 1;
    }
    boolean fromBeforeTheJump = event == left || (event > last + 1 && event < left);
    return since < window && !sentAway && (event < last || fromBeforeTheJump);
  }

  /** Takes note of a position within one event, unless a later one has only just overtaken it. */
  boolean isFresh(Beats position, Seconds now) {
    if (position.value() < farthest && now.value() - farthestAt < window) {
      return false;
    }
    farthest = position.value();
    farthestAt = now.value();
    return true;
  }
}
