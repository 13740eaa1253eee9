package org.colla.kernel;

import org.colla.time.Seconds;

/** Rounds the dates of inputs to what a trace can hold, and orders them against scheduled dates. */
public final class Stamps {
  private Stamps() {}

  /** The nearest whole microsecond, which a recording stores exactly. */
  public static Seconds nearest(Seconds date) {
    return new Seconds(Math.rint(date.value() * 1e6) / 1e6);
  }

  /** Whether a scheduled instant runs before an input, and not with it or after it. */
  public static boolean precedes(Seconds due, Seconds input) {
    return !due.isNever() && due.value() + Seconds.INSTANT.value() <= input.value();
  }

  /** The first stamp that is safely later than an instant that has run. */
  static Seconds after(Seconds instant) {
    return new Seconds((Math.ceil(instant.value() * 1e6) + 2) / 1e6);
  }
}
