package org.colla.listener.notes;

import java.util.ArrayList;
import java.util.List;

/** The likeliest readings, cheapest first, of which no two agree on where the player is. */
final class Beam {
  private static final int WIDTH = 48;

  /** A reading that costs this much more than the best will not catch up. */
  private static final double DEPTH = 20;

  private final List<Hypothesis> readings = new ArrayList<>(WIDTH + 1);

  /** Whether a reading of this cost would be kept: most are not worth working out. */
  boolean admits(double cost) {
    return readings.isEmpty()
        || (cost < best().cost() + DEPTH
            && (readings.size() < WIDTH || cost < readings.get(WIDTH - 1).cost()));
  }

  void add(Hypothesis hypothesis) {
    if (!admits(hypothesis.cost())) {
      return;
    }
    int rank = 0;
    for (int i = 0; i < readings.size(); i++) {
      Hypothesis other = readings.get(i);
      boolean cheaper = other.cost() <= hypothesis.cost();
      rank += cheaper ? 1 : 0;
      if (other.place() == hypothesis.place()
          && other.awaited().low() == hypothesis.awaited().low()
          && other.awaited().high() == hypothesis.awaited().high()) {
        if (cheaper) {
          return;
        }
        readings.remove(i);
        break;
      }
    }
    readings.add(rank, hypothesis);
    if (readings.size() > WIDTH) {
      readings.remove(WIDTH);
    }
  }

  Hypothesis best() {
    return readings.get(0);
  }

  List<Hypothesis> readings() {
    return readings;
  }

  /** The likelihood of the readings between two places, the best reading's being 1. */
  double weight(int first, int last) {
    return weight(first, last, 0);
  }

  /** Of those among them that have matched at least so many attacks since they leapt. */
  double weight(int first, int last, int run) {
    double weight = 0;
    for (Hypothesis hypothesis : readings) {
      if (hypothesis.place() >= first && hypothesis.place() <= last && hypothesis.run() >= run) {
        weight += StrictMath.exp(best().cost() - hypothesis.cost());
      }
    }
    return weight;
  }
}
