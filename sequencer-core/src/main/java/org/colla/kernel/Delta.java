package org.colla.kernel;

import org.colla.time.Seconds;

/** How long before a scheduled date the kernel wakes, to compute the instant ahead of time. */
public final class Delta {
  private static final double FIRST = 500e-6;
  private static final double LEAST = 400e-6;

  /** The limit for tuning. It is short, because during the delta inputs wait and a core spins. */
  private static final double LONGEST_WAIT = 2e-3;

  private static final double MARGIN = 1.5;
  private static final double DECAY_STEPS = 64;

  private final boolean tuned;
  private Seconds value;
  private double lastWork;

  private Delta(Seconds value, boolean tuned) {
    this.value = value;
    this.tuned = tuned;
  }

  public static Delta fixed(Seconds value) {
    return new Delta(value, false);
  }

  /** A delta that rises at once when the kernel was nearly late, and comes down slowly. */
  public static Delta tuned() {
    return new Delta(new Seconds(FIRST), true);
  }

  public Seconds value() {
    return value;
  }

  /** Tunes the delta, given how late the kernel woke and how long the instant took to compute. */
  void observe(Seconds overslept, Seconds worked) {
    // Ignore a very late wake-up: no delta would have covered it, so more spinning won't help.
    if (tuned && overslept.value() < LONGEST_WAIT) {
      // Allow extra time for long instants only while they come one after the other.
      double most = LONGEST_WAIT + MARGIN * Math.min(lastWork, worked.value());
      lastWork = worked.value();
      double now = value.value();
      double wanted = overslept.plus(worked).value() * MARGIN;
      double next = wanted > now ? Math.min(wanted, 2 * now) : now - (now - wanted) / DECAY_STEPS;
      value = new Seconds(Math.max(LEAST, Math.min(most, next)));
    }
  }
}
