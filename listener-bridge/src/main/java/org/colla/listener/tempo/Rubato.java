package org.colla.listener.tempo;

import static java.lang.StrictMath.exp;

/**
 * How this player bends time. The stretch of a step is taken for the sum of a tempo that drifts, a
 * sway that dies away within the phrase, the unevenness of the two onsets, what its traits make
 * most players do, and what this player has done at figures like it. All of them are learned
 * together.
 */
@SuppressWarnings("EnumOrdinal") // Indices into arrays that are never stored.
final class Rubato {
  /** A step that is nearly four times too long or short is an accident, unless more follow. */
  static final double STOP = 1.3;

  private static final int TEMPO = 0;
  private static final int SWAY = 1;
  private static final int LAST_ONSET = 2;
  private static final int NEXT_ONSET = 3;
  private static final int EXPRESSION = 4;
  private static final int FIRST_TRAIT = 5;

  // Standard deviations of stretch, but for those in seconds.
  private static final double TEMPO_AT_START = 0.12;
  private static final double DRIFT_IN_A_SECOND = 0.01;
  private static final double DRIFT_IN_A_TREND = 0.25;
  private static final double SWAY_SIZE = 0.085;
  private static final double SWAY_SECONDS = 1.4;
  private static final double UNEVENNESS_SECONDS = 0.011;
  private static final double CHANCE = 0.025;
  private static final double CHANCE_ON_LONG_NOTES = 0.2;
  private static final double CHANCE_OVER_MISSED_NOTES = 0.1;

  /** Three errors of this size, the same way, mean another tempo. */
  private static final double NEW_TEMPO = 0.5;

  private final KalmanFilter filter = new KalmanFilter(FIRST_TRAIT + OnsetFeatures.TRAITS.size());
  private final EvenRhythmModel evenRhythm = new EvenRhythmModel();
  private int stepsAtThisTempo;
  private int largeErrors;

  /** The mean of the last errors, in standard deviations: away from 0 in an accelerando. */
  private double trend;

  /** The mean square of the last errors, likewise: small for a player who is easy to predict. */
  private double freedom = 1;

  Rubato() {
    filter.reset(TEMPO, 0, TEMPO_AT_START);
    filter.reset(SWAY, 0, SWAY_SIZE);
    filter.reset(LAST_ONSET, 0, UNEVENNESS_SECONDS);
    filter.reset(NEXT_ONSET, 0, UNEVENNESS_SECONDS);
    filter.reset(EXPRESSION, 1, 0.35);
    for (OnsetFeatures.Trait trait : OnsetFeatures.TRAITS) {
      filter.reset(FIRST_TRAIT + trait.ordinal(), 0, trait.spread);
    }
  }

  /** The stretch expected of a step that starts now. */
  double expect(OnsetFeatures features) {
    return evenRhythm.lean(filter.valueOf(causes(features, features.seconds(), true)));
  }

  /**
   * Learns from a step, and says whether it was taken for music and not for an accident.
   *
   * @param direct false if it passed over events, so that it is more than this one figure
   */
  boolean hear(OnsetFeatures features, double stretch, double written, boolean direct) {
    double[] causes = causes(features, written, direct);
    double error = stretch - filter.valueOf(causes);
    boolean newTempo = tellsOfNewTempo(error);
    boolean music = newTempo || Math.abs(error) < STOP;
    if (newTempo) {
      filter.doubt(TEMPO, 0.7 * error);
    }
    if (music) {
      evenRhythm.hear(stretch - error, stretch);
      correct(features, causes, error, direct);
    }
    pass(written * exp(filter.value(TEMPO)));
    return music;
  }

  void shift(double stretch) {
    filter.shift(TEMPO, stretch);
    evenRhythm.shift(stretch);
  }

  /** A new tempo is written, and who knows how the player will take it. */
  void doubtTempo() {
    filter.reset(TEMPO, filter.value(TEMPO), TEMPO_AT_START);
    stepsAtThisTempo = 0;
  }

  static double within(double bound, double value) {
    return Math.max(-bound, Math.min(bound, value));
  }

  private double[] causes(OnsetFeatures features, double written, boolean direct) {
    double seconds =
        Math.max(0.04, Math.min(10, written * exp(filter.value(TEMPO) + filter.value(SWAY))));
    double[] causes = new double[KalmanFilter.SIZE];
    causes[TEMPO] = 1;
    causes[SWAY] = 1;
    causes[LAST_ONSET] = -1 / seconds;
    causes[NEXT_ONSET] = 1 / seconds;
    // Slow notes leave more room for expression than quick ones.
    double room = StrictMath.pow(seconds / 0.25, 0.15);
    for (OnsetFeatures.Likeness likeness : OnsetFeatures.LIKENESSES) {
      if (direct ? features.goesBy(likeness) : likeness == OnsetFeatures.Likeness.LENGTH) {
        causes[filter.recall(features.kind(likeness), likeness.spread)] = room;
      }
    }
    if (direct) {
      for (OnsetFeatures.Trait trait : OnsetFeatures.TRAITS) {
        causes[FIRST_TRAIT + trait.ordinal()] = features.has(trait);
        causes[EXPRESSION] += trait.usual * features.has(trait);
      }
    }
    return causes;
  }

  private boolean tellsOfNewTempo(double error) {
    int way = Math.abs(error) > NEW_TEMPO ? (int) Math.signum(error) : 0;
    largeErrors = way * largeErrors > 0 ? largeErrors + way : way;
    stepsAtThisTempo = Math.min(3, stepsAtThisTempo + 1);
    // At the start one step is enough, unless it is so long that the player may have stopped.
    boolean opening = stepsAtThisTempo < 3 && (error < STOP || largeErrors > 1);
    return way != 0 && (opening || Math.abs(largeErrors) >= 3);
  }

  private void correct(OnsetFeatures features, double[] causes, double error, boolean direct) {
    double onLongNote =
        CHANCE_ON_LONG_NOTES * features.has(OnsetFeatures.Trait.FAR_LONGER_THAN_ITS_NEIGHBOURS);
    double chance =
        direct
            ? CHANCE * CHANCE + onLongNote * onLongNote
            : CHANCE_OVER_MISSED_NOTES * CHANCE_OVER_MISSED_NOTES;
    double variance = filter.varianceOf(causes) + chance;
    double square = error * error / variance;
    // Players' timing has heavy tails: the larger an error, the less of it is likely to last.
    double excess = variance * (Math.sqrt(1 + square / (4 * freedom)) - 1);
    trend += 0.1 * (within(1.5, error / Math.sqrt(variance)) - trend);
    freedom = Math.max(0.01, freedom + 0.05 * (Math.min(square, 6 * freedom) - freedom));
    if (direct) {
      // But at notes heard for the first time it may well be meant, and come again with them.
      int place =
          filter.recall(
              features.kind(OnsetFeatures.Likeness.SAME_NOTES),
              OnsetFeatures.Likeness.SAME_NOTES.spread);
      if (filter.isNew(place)) {
        filter.doubt(place, Math.sqrt(excess) / causes[place]);
        excess = 0;
      }
    }
    filter.correct(causes, error, chance + excess);
  }

  private void pass(double seconds) {
    double kept = exp(-seconds / SWAY_SECONDS);
    filter.fade(SWAY, kept);
    filter.doubt(SWAY, SWAY_SIZE * Math.sqrt(1 - kept * kept));
    double root = Math.sqrt(Math.min(10, seconds));
    filter.doubt(TEMPO, DRIFT_IN_A_SECOND * root);
    filter.doubt(TEMPO, DRIFT_IN_A_TREND * trend * trend * root);
    filter.copy(NEXT_ONSET, LAST_ONSET);
    filter.reset(NEXT_ONSET, 0, UNEVENNESS_SECONDS);
  }
}
