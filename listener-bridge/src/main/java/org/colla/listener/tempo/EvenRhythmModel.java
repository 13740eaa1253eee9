package org.colla.listener.tempo;

/**
 * Knows a player whose tempo changes but whose rhythm is even, as in a plain accelerando. For them
 * the last step is the best guide to the next, and figures are only a distraction.
 */
final class EvenRhythmModel {
  private double last;
  private double rubatoMiss = 0.03;
  private double lastStepMiss = 0.06;

  /** Leans from what the rubato expects towards the last step, as far as that has proved better. */
  double lean(double expected) {
    double ratio = 1.5 * lastStepMiss / (rubatoMiss + 1e-9);
    return expected + (last - expected) / (1 + StrictMath.pow(ratio, 6));
  }

  void hear(double expected, double stretch) {
    rubatoMiss += 0.15 * (Math.min(0.3, Math.abs(stretch - expected)) - rubatoMiss);
    lastStepMiss += 0.15 * (Math.min(0.3, Math.abs(stretch - last)) - lastStepMiss);
    last = stretch;
  }

  void shift(double stretch) {
    last += stretch;
  }
}
