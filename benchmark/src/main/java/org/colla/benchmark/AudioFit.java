package org.colla.benchmark;

import java.io.PrintStream;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.colla.audio.AudioConstants;

/**
 * Fits the listener's constants with an evolution strategy. Each round changes all of them at once,
 * one way and then the opposite way, and moves towards the better. It so favours a broad optimum
 * over a narrow one that suits only these recordings.
 */
final class AudioFit {
  static final int ROUNDS = 100;

  private static final RecordComponent[] NAMES = AudioConstants.class.getRecordComponents();

  /** A trial changes each constant by about this share, and a round moves it by at most that. */
  private static final double TRIAL = 0.1;

  private static final double MOVE = 0.04;

  /** The difference of merit, in points, that earns a whole move. */
  private static final double CLEAR_GAIN = 2;

  private AudioFit() {}

  static void print(List<List<AudioTake>> sets, int rounds, PrintStream out) {
    double[] values = Arrays.stream(NAMES).mapToDouble(AudioFit::fitted).toArray();
    Random random = new Random(1);
    for (int round = 1; round <= rounds; round++) {
      int[] signs = random.ints(values.length, 0, 2).map(bit -> 2 * bit - 1).toArray();
      double one = merit(sets, constants(moved(values, signs, TRIAL)));
      double other = merit(sets, constants(moved(values, signs, -TRIAL)));
      values = moved(values, signs, MOVE * Math.max(-1, Math.min(1, (one - other) / CLEAR_GAIN)));
      out.printf(Locale.ROOT, "round %d: %.2f%n", round, (one + other) / 2);
      if (round % 10 == 0 || round == rounds) {
        for (int i = 0; i < values.length; i++) {
          out.printf(Locale.ROOT, "  %s=%.3g%n", NAMES[i].getName(), values[i]);
        }
      }
    }
  }

  /** The mean of the shares within 50, 100 and 300 ms. Each folder counts the same. */
  private static double merit(List<List<AudioTake>> sets, AudioConstants constants) {
    double sum = 0;
    for (List<AudioTake> takes : sets) {
      List<double[]> delays = takes.parallelStream().map(take -> take.delays(constants)).toList();
      for (double seconds : new double[] {0.05, 0.1, 0.3}) {
        sum += AudioAccuracy.meanShare(delays, seconds);
      }
    }
    return sum / 3 / sets.size();
  }

  private static double[] moved(double[] values, int[] signs, double share) {
    double[] moved = new double[values.length];
    Arrays.setAll(moved, i -> values[i] * Math.exp(signs[i] * share));
    return moved;
  }

  private static double fitted(RecordComponent component) {
    try {
      return (Double) component.getAccessor().invoke(AudioConstants.FITTED);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private static AudioConstants constants(double[] values) {
    try {
      return (AudioConstants)
          AudioConstants.class.getConstructors()[0].newInstance(
              Arrays.stream(values).boxed().toArray());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
