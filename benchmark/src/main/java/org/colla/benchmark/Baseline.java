package org.colla.benchmark;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.colla.score.Score;

/** The published tempo models, with the gains that suit real pianists best. */
enum Baseline {
  WRITTEN,
  LAST_INTERVAL,
  MOVING_AVERAGE,
  ERROR_CORRECTION,
  /** After Large and Jones. */
  OSCILLATOR,
  KALMAN;

  /** The seconds per beat in force after each report, by the number of its event. */
  Map<Integer, Double> periods(RecordedPerformance performance) {
    Score score = performance.score();
    Map<Integer, Double> periods = new HashMap<>();
    double period = 60 / score.opening().bpm();
    double variance = 100;
    for (Map.Entry<Integer, Double> report : performance.truth().entrySet()) {
      Map.Entry<Integer, Double> last = performance.truth().lowerEntry(report.getKey());
      double beats =
          last == null
              ? 0
              : score
                  .event(report.getKey())
                  .date()
                  .minus(score.event(last.getKey()).date())
                  .value();
      if (last != null && beats > 0) {
        double seconds = report.getValue() - last.getValue();
        double error = seconds / beats / period - 1;
        variance += seconds;
        double gain = variance * beats * beats / (variance * beats * beats + 1);
        variance *= 1 - gain;
        period *= 1 + correction(error, gain);
      }
      periods.put(report.getKey(), period);
    }
    return periods;
  }

  String title() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** Both the error and the correction are shares of the period. */
  private double correction(double error, double kalmanGain) {
    return switch (this) {
      case WRITTEN -> 0;
      case LAST_INTERVAL -> error;
      case MOVING_AVERAGE -> 0.1 * error;
      case ERROR_CORRECTION -> 0.2 * Math.max(-0.5, Math.min(0.5, error));
      case OSCILLATOR ->
          0.2
              * StrictMath.sin(2 * Math.PI * Math.max(-0.25, Math.min(0.25, error)))
              / (2 * Math.PI);
      case KALMAN -> kalmanGain * error;
    };
  }
}
