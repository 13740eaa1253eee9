package org.colla.rack;

import org.colla.value.Fault;

/** Converts between a score's decibels and a server's linear gains. */
final class Decibels {
  static final double SILENCE = -120;

  /** A level above this is most likely a mistake, and could harm ears. */
  static final double LOUDEST = 24;

  private Decibels() {}

  static double checked(double level) {
    if (level > LOUDEST) {
      throw new Fault("a level is in decibels, and at most 24; this is " + level);
    }
    return Math.max(SILENCE, level);
  }

  static double gain(double level) {
    return level <= SILENCE ? 0 : StrictMath.pow(10, Math.min(level, LOUDEST) / 20);
  }

  static double of(double gain) {
    return gain <= 0 ? SILENCE : Math.max(SILENCE, Math.rint(2e5 * StrictMath.log10(gain)) / 1e4);
  }
}
