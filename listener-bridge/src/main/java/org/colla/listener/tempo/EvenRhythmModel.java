package org.colla.listener.tempo;

/**
 * Predicts for a player whose tempo changes but whose rhythm is even, as in a plain accelerando.
 * For such a player the last step is a better guide to the next than the score's features are.
 */
final class EvenRhythmModel {
  private double last;
  private double rubatoError = 0.03;
  private double lastStepError = 0.06;

  /**
   * Moves the prediction of {@link Rubato} towards the last step, as far as that has proved better.
   */
  double blend(double expected) {
    double ratio = 1.5 * lastStepError / (rubatoError + 1e-9);
    return expected + (last - expected) / (1 + StrictMath.pow(ratio, 6));
  }

  void hear(double expected, double stretch) {
    rubatoError += 0.15 * (Math.min(0.3, Math.abs(stretch - expected)) - rubatoError);
    lastStepError += 0.15 * (Math.min(0.3, Math.abs(stretch - last)) - lastStepError);
    last = stretch;
  }

  void shift(double stretch) {
    last += stretch;
  }
}
