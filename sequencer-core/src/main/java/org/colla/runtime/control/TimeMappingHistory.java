package org.colla.runtime.control;

import java.util.ArrayDeque;
import java.util.Deque;
import org.colla.time.Seconds;

/** The last few time mappings, to date an onset from before a pause or a change of speed. */
final class TimeMappingHistory {
  private static final int KEPT = 256;

  /** The latest comes first. */
  private final Deque<TimeMapping> mappings = new ArrayDeque<>();

  TimeMappingHistory(TimeMapping first) {
    mappings.add(first);
  }

  void add(TimeMapping mapping) {
    if (mappings.getFirst().time().equals(mapping.time())) {
      mappings.removeFirst(); // No time has passed under it.
    } else if (mappings.size() == KEPT) {
      mappings.removeLast();
    }
    mappings.addFirst(mapping);
  }

  /** The time of the piece at a past date, or the earliest time that is still known. */
  Seconds timeAt(Seconds date) {
    // In a pause, the time stands at that from which the next mapping goes on.
    double latest = Double.POSITIVE_INFINITY;
    for (TimeMapping mapping : mappings) {
      if (!date.isBefore(mapping.date())) {
        return new Seconds(Math.min(latest, mapping.timeAt(date).value()));
      }
      latest = Math.min(latest, mapping.time().value());
    }
    return new Seconds(latest);
  }
}
