package org.colla.listener.tempo;

import org.colla.time.Beats;

/** Describes the step from an event to the next onset, and its surroundings in the score. */
@SuppressWarnings("EnumOrdinal") // Indices into arrays that are never stored.
final class OnsetFeatures {
  static final long TICKS = 960;
  static final Trait[] TRAITS = Trait.values();
  static final Similarity[] SIMILARITIES = Similarity.values();

  /** The number of the event with the next onset. */
  final int end;

  /** The step's written length. */
  final double seconds;

  private final double[] traits;
  private final long[] keys;

  /** What makes most players take time, with the usual stretch and how much players differ. */
  enum Trait {
    LONGER_THAN_ITS_NEIGHBOURS(0.04, 0.03),
    FAR_LONGER_THAN_ITS_NEIGHBOURS(-0.08, 0.03),
    BEFORE_A_LONGER_NOTE(0.15, 0.04),
    AFTER_A_LONGER_NOTE(0.06, 0.03),
    THICK_CHORD(0.03, 0.03),
    THICK_CHORD_AFTER_NEXT(-0.03, 0.03),
    BEFORE_A_LEAP_IN_THE_BASS(0.07, 0.05),
    BEFORE_THE_BEAT(-0.02, 0.03),
    BEFORE_GRACE_NOTES(-0.3, 0.35),
    AFTER_GRACE_NOTES(0.1, 0.1),
    NEAR_THE_END(0.3, 0.6);

    final double usual;
    final double spread;

    Trait(double usual, double spread) {
      this.usual = usual;
      this.spread = spread;
    }
  }

  /** A feature that steps may share, and how strongly it affects their timing. */
  enum Similarity {
    LENGTH(0.12),
    RHYTHM(0.06),
    PLACE_IN_BEAT(0.045),
    PLACE_IN_BAR(0.03),
    THICKNESS(0.035),
    MELODY(0.045),
    MOTION(0.06),
    SHAPE(0.05),
    GRACES(0.13),
    SAME_BAR(0.06),
    SAME_NOTES(0.035);

    final double spread;

    Similarity(double spread) {
      this.spread = spread;
    }
  }

  OnsetFeatures(int end, double seconds, double[] traits, long[] keys) {
    this.end = end;
    this.seconds = seconds;
    this.traits = traits;
    this.keys = keys;
  }

  boolean uses(Similarity similarity) {
    return similarity != Similarity.GRACES || has(Trait.BEFORE_GRACE_NOTES) > 0;
  }

  double has(Trait trait) {
    return traits[trait.ordinal()];
  }

  /** A hash that this step shares with the steps that are like it in this way. */
  long keyFor(Similarity similarity) {
    return keys[similarity.ordinal()];
  }

  static long ticks(Beats beats) {
    return Math.round(beats.value() * TICKS);
  }

  static long hash(long... parts) {
    long hash = 17;
    for (long part : parts) {
      hash = (hash ^ part) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return hash;
  }
}
