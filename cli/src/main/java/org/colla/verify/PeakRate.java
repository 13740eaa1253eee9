package org.colla.verify;

import java.util.ArrayDeque;
import java.util.Deque;
import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/** Finds the busiest second of a performance. */
final class PeakRate {
  private final Deque<Seconds> lastSecond = new ArrayDeque<>();
  int peak;

  /** The message that made the peak. */
  @Nullable SentMessage busiest;

  void hear(SentMessage sent) {
    Seconds date = sent.send().date();
    lastSecond.addLast(date);
    while (date.minus(lastSecond.getFirst()).value() > 1 - Seconds.INSTANT.value()) {
      lastSecond.removeFirst();
    }
    if (lastSecond.size() > peak) {
      peak = lastSecond.size();
      busiest = sent;
    }
  }
}
