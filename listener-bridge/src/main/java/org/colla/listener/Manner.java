package org.colla.listener;

/**
 * Says how far a stand-in departs from the score. Each figure lies between 0 and 1.
 *
 * @param rubato how far its tempo usually strays from the written one: 0.1 is a tenth
 * @param missed the share of events that it leaves out
 * @param wrong the share of notes that it gets wrong; above 0 it plays raw notes and not reports
 */
public record Manner(double rubato, double missed, double wrong) {
  public static final Manner PERFECT = new Manner(0, 0, 0);

  public Manner {
    for (double share : new double[] {rubato, missed, wrong}) {
      if (!(share >= 0 && share <= 1)) {
        throw new IllegalArgumentException("expected a number from 0 to 1, not " + share);
      }
    }
  }
}
