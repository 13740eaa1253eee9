package org.colla.osc;

import java.util.concurrent.atomic.AtomicLong;
import org.HdrHistogram.Histogram;
import org.colla.time.Seconds;

/** Counts the messages of a performance that were sent, late or omitted. */
public final class Tally {
  private static final long LATE_MICROS = 1_000;
  private static final long LATEST_MICROS = 3_600_000_000L;

  private final Histogram lateness = new Histogram(LATEST_MICROS, 2);
  private long late;
  private long omitted;

  /** Counted as sent when a TCP connection took them, and still waiting when it was lost. */
  private final AtomicLong takenBack = new AtomicLong();

  public long sent() {
    return lateness.getTotalCount() - takenBack.get();
  }

  /** How many of those sent left more than a millisecond after their date. */
  public long late() {
    return late;
  }

  /** How many were later than gamma, or could not be sent at all. */
  public long omitted() {
    return omitted + takenBack.get();
  }

  /** How long after its date a message had left, at a percentile from 0 to 100. */
  public Seconds lateness(double percentile) {
    return new Seconds(lateness.getValueAtPercentile(percentile) / 1e6);
  }

  /** How many had left this long after their date. */
  public long sentWithin(Seconds delay) {
    return lateness.getCountBetweenValues(0, Math.round(delay.value() * 1e6));
  }

  public void countSent(long lateNanos) {
    long micros = Math.max(0, Math.min(lateNanos / 1_000, LATEST_MICROS));
    lateness.recordValue(micros);
    late += micros > LATE_MICROS ? 1 : 0;
  }

  /** From any thread. */
  void takeBack() {
    takenBack.incrementAndGet();
  }

  void countOmitted() {
    omitted++;
  }
}
