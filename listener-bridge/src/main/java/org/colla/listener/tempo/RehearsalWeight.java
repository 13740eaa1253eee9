package org.colla.listener.tempo;

/** Learns how much weight to give the rehearsals, from how well they predict this performance. */
final class RehearsalWeight {
  /** A performance within this stretch of the rehearsals is taken to repeat them exactly. */
  private static final double ALIKE = 0.02;

  private double factor = 1;
  private double variance = 0.3 * 0.3;
  private double noise = 0.1 * 0.1;
  private double difference = 0.05 * 0.05;

  /** The stretch to add for a habit. */
  double stretchFor(Habits.Habit habit) {
    double learned = factor * habit.likely();
    double sameness = StrictMath.exp(-difference / (ALIKE * ALIKE));
    return learned + sameness * (habit.surprise() - learned);
  }

  /** One step of a robust regression of this performance's surprises on the rehearsals'. */
  void compare(Habits.Habit habit, double surprise) {
    if (habit.times() == 0) {
      return;
    }
    double likely = habit.likely();
    double error = Rubato.clamp(0.5, surprise - factor * likely);
    double apart = Rubato.clamp(0.5, surprise - habit.surprise());
    difference += 0.3 * (apart * apart - difference);
    noise += 0.1 * (error * error - noise);
    double gain = variance * likely / (variance * likely * likely + 2 * noise + 1e-6);
    factor = Math.max(0, Math.min(2, factor + gain * error));
    variance = variance * (1 - gain * likely) + 1e-4;
  }
}
