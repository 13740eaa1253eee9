package org.colla.listener.notes;

/**
 * A reading's own idea of the tempo. Lateness is the logarithm of the time taken over the time due.
 *
 * @param pace the time that the player takes over the time that is written
 * @param freedom their usual lateness, either way
 */
record HypothesisTempo(double pace, double freedom) {
  static final HypothesisTempo WRITTEN = new HypothesisTempo(1, 0.35);

  /** In seconds: an error that matters little, however short the note. */
  private static final double SLACK = 0.07;

  private static final double GRACE_NOTE = 0.07;
  private static final double LEAST_FREEDOM = 0.12;

  /** After a long enough wait, one wait is as good as another. */
  private static final double LONG_WAIT = 3;

  /** Of an attack that comes so many seconds after another. */
  double lateness(double taken, double written, boolean afterGraceNote) {
    double due = written * pace + (afterGraceNote ? GRACE_NOTE : 0);
    return StrictMath.log((taken + SLACK) / (due + SLACK));
  }

  /**
   * Players linger far more often than they hurry.
   *
   * @param loose whether the score leaves the time open, as at a grace note or a fermata
   */
  double costOf(double lateness, boolean loose) {
    double error = lateness / (LEAST_FREEDOM + freedom) / (loose ? 2 : 1);
    return lateness < 0 ? 2 * tail(error / 1.2) : Math.min(LONG_WAIT, 2 * tail(error / 2.5));
  }

  HypothesisTempo after(double lateness) {
    double late = Math.max(-0.7, Math.min(1, lateness));
    return new HypothesisTempo(
        Math.max(0.1, Math.min(10, pace * (1 + 0.35 * late))),
        freedom + 0.1 * (Math.abs(late) - freedom));
  }

  /** At another place in the piece, the pace may be another. */
  HypothesisTempo elsewhere() {
    return new HypothesisTempo(pace, freedom + 0.15);
  }

  /** Grows as a square at first and then slowly, since players do make large errors. */
  static double tail(double error) {
    return StrictMath.log(1 + error * error);
  }
}
