package org.colla.listener.notes;

/**
 * The tempo that one hypothesis assumes. Lateness is the logarithm of the time taken over the time
 * due.
 *
 * @param pace the time that the player takes over the time that is written
 * @param spread the usual size of the player's lateness, early or late
 */
record HypothesisTempo(double pace, double spread) {
  static final HypothesisTempo WRITTEN = new HypothesisTempo(1, 0.35);

  /** In seconds: an error that matters little, however short the note. */
  private static final double SLACK = 0.07;

  private static final double GRACE_NOTE = 0.07;
  private static final double LEAST_SPREAD = 0.12;

  /** The most that being late can cost, since a player may stop for any length of time. */
  private static final double LONG_WAIT = 3;

  /** The lateness of an attack that comes {@code taken} seconds after the one before. */
  double lateness(double taken, double written, boolean afterGraceNote) {
    double due = written * pace + (afterGraceNote ? GRACE_NOTE : 0);
    return StrictMath.log((taken + SLACK) / (due + SLACK));
  }

  /**
   * Being late costs less than being early, since players linger more often than they hurry.
   *
   * @param freeLength whether the score leaves the time open, as at a grace note or a fermata
   */
  double costOf(double lateness, boolean freeLength) {
    double error = lateness / (LEAST_SPREAD + spread) / (freeLength ? 2 : 1);
    return lateness < 0
        ? 2 * errorCost(error / 1.2)
        : Math.min(LONG_WAIT, 2 * errorCost(error / 2.5));
  }

  HypothesisTempo after(double lateness) {
    double late = Math.max(-0.7, Math.min(1, lateness));
    return new HypothesisTempo(
        Math.max(0.1, Math.min(10, pace * (1 + 0.35 * late))),
        spread + 0.1 * (Math.abs(late) - spread));
  }

  /** The spread widens, since the player may take another passage at another pace. */
  HypothesisTempo afterLeap() {
    return new HypothesisTempo(pace, spread + 0.15);
  }

  /** Grows as a square at first and then slowly, since players do make large errors. */
  static double errorCost(double error) {
    return StrictMath.log(1 + error * error);
  }
}
