package org.colla.listener.notes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What the last strokes say by themselves, with no score. */
final class StrokeHistory {
  /** Strokes closer than this, in seconds, are one chord. */
  private static final double TOGETHER = 0.06;

  /** In seconds: the longest that a note of an ornament lasts. */
  private static final double QUICK = 0.15;

  private static final int NEAR = 2;

  private final double[] struckAt = new double[128];
  private final List<Grip> grips = new ArrayList<>();
  private double last = Double.NEGATIVE_INFINITY;

  /**
   * Keys struck together.
   *
   * @param costBefore what the best reading of all that came before them cost
   */
  record Grip(Keys keys, double date, double costBefore) {}

  StrokeHistory() {
    Arrays.fill(struckAt, Double.NEGATIVE_INFINITY);
  }

  Stroke strike(int key, double date, double costBefore) {
    double neighbour = Double.NEGATIVE_INFINITY;
    for (int other = Math.max(0, key - NEAR); other <= Math.min(127, key + NEAR); other++) {
      neighbour = other == key ? neighbour : Math.max(neighbour, struckAt[other]);
    }
    boolean running = date - neighbour < QUICK;
    boolean shaking = date - struckAt[key] < 2 * QUICK && neighbour > struckAt[key];
    Stroke stroke =
        new Stroke(
            Keys.of(key),
            Keys.between(key - NEAR, key + NEAR),
            Keys.of(key - 12).with(Keys.of(key + 12)),
            date,
            date - last,
            running,
            shaking);
    grip(stroke, costBefore);
    struckAt[key] = date;
    last = date;
    return stroke;
  }

  /** The last few, oldest first. */
  List<Grip> grips() {
    return grips;
  }

  /** The top notes of the last grips. */
  int motif() {
    int motif = 0;
    for (Grip grip : grips) {
      motif = Part.extend(motif, grip.keys.top());
    }
    return motif;
  }

  private void grip(Stroke stroke, double costBefore) {
    if (stroke.gap() <= TOGETHER) {
      Grip grip = grips.remove(grips.size() - 1);
      grips.add(new Grip(grip.keys.with(stroke.key()), grip.date, grip.costBefore));
    } else {
      grips.add(new Grip(stroke.key(), stroke.date(), costBefore));
      if (grips.size() > Part.MOTIF) {
        grips.remove(0);
      }
    }
  }
}
