package org.colla.listener.tempo;

/** Learns how far tonight's playing bears out the rehearsals. */
final class RehearsalWeight {
  /** Players who differ by less than this, in stretch, are one and the same. */
  private static final double ALIKE = 0.02;

  private double factor = 1;
  private double doubt = 0.3 * 0.3;
  private double noise = 0.1 * 0.1;
  private double difference = 0.05 * 0.05;

  /** The stretch to add for a habit. */
  double stretchFor(Habits.Habit habit) {
    double learned = factor * habit.likely();
    double sameness = StrictMath.exp(-difference / (ALIKE * ALIKE));
    return learned + sameness * (habit.surprise() - learned);
  }

  /** One step of a robust regression of tonight's surprises on the rehearsals'. */
  void compare(Habits.Habit habit, double surprise) {
    if (habit.times() == 0) {
      return;
    }
    double likely = habit.likely();
    double error = Rubato.within(0.5, surprise - factor * likely);
    double apart = Rubato.within(0.5, surprise - habit.surprise());
    difference += 0.3 * (apart * apart - difference);
    noise += 0.1 * (error * error - noise);
    double gain = doubt * likely / (doubt * likely * likely + 2 * noise + 1e-6);
    factor = Math.max(0, Math.min(2, factor + gain * error));
    doubt = doubt * (1 - gain * likely) + 1e-4;
  }
}
