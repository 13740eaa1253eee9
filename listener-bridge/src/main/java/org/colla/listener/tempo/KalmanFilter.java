package org.colla.listener.tempo;

import java.util.Arrays;

/**
 * A Kalman filter over more unknowns than its matrix holds. The first few are always in the matrix.
 * The others have names and are loaded when needed. The least recently used one then moves to a
 * hash table, and loses its covariances. So a step takes the same time however much has been
 * learned.
 */
final class KalmanFilter {
  static final int SIZE = 96;

  /** The slots of the hash table. When two names collide, the older is forgotten. */
  private static final int MEMORY = 1 << 15;

  private final int fixed;
  private final double[] values = new double[SIZE];

  private final long[] names = new long[SIZE];
  private final long[] lastUse = new long[SIZE];
  private final boolean[] untried = new boolean[SIZE];
  private long uses;

  /** The matrix is symmetric, so only its lower triangle is kept: see {@link #cell}. */
  private final double[] covariance = new double[SIZE * (SIZE + 1) / 2];

  /** The covariance of each unknown with the sum that was last projected. */
  private final double[] gain = new double[SIZE];

  /** A slot is a name, then the value and the spread as two floats, so it costs one cache miss. */
  private final long[] memory = new long[2 * MEMORY];

  KalmanFilter(int fixed) {
    this.fixed = fixed;
  }

  /** The index of a named unknown, which starts at 0, give or take the spread. */
  int recall(long name, double spread) {
    for (int i = fixed; i < SIZE; i++) {
      if (names[i] == name) {
        lastUse[i] = ++uses;
        return i;
      }
    }
    int oldest = fixed;
    for (int i = fixed; i < SIZE; i++) {
      oldest = lastUse[i] < lastUse[oldest] ? i : oldest;
    }
    remember(oldest);
    int slot = slotOf(name);
    untried[oldest] = memory[slot] != name;
    if (untried[oldest]) {
      reset(oldest, 0, spread);
    } else {
      long both = memory[slot + 1];
      reset(oldest, Float.intBitsToFloat((int) (both >> 32)), Float.intBitsToFloat((int) both));
    }
    names[oldest] = name;
    lastUse[oldest] = ++uses;
    return oldest;
  }

  /** Whether nothing has been heard of a named unknown. */
  boolean isNew(int index) {
    return untried[index];
  }

  double value(int index) {
    return values[index];
  }

  /** The value of a weighted sum of the unknowns. */
  double valueOf(double[] weights) {
    return dot(weights, values);
  }

  /** Gives the variance of a weighted sum of the unknowns, and prepares for {@link #correct}. */
  double project(double[] weights) {
    Arrays.fill(gain, 0);
    for (int i = 0; i < SIZE; i++) {
      double weight = weights[i];
      if (weight != 0) {
        int at = cell(i, 0);
        for (int j = 0; j < i; j++) {
          gain[j] += weight * covariance[at++];
        }
        // From the diagonal on, the row is read down its column.
        for (int j = i; j < SIZE; j++, at += j) {
          gain[j] += weight * covariance[at];
        }
      }
    }
    return dot(weights, gain);
  }

  /** Takes in a measurement of the sum that was just projected, which was off by this error. */
  void correct(double[] weights, double error, double noiseVariance) {
    double spread = Math.sqrt(dot(weights, gain) + noiseVariance);
    for (int i = 0; i < SIZE; i++) {
      gain[i] /= spread;
      values[i] += gain[i] * error / spread;
      untried[i] &= weights[i] == 0;
    }
    for (int i = 0, row = 0; i < SIZE; i++, row += i) {
      double factor = gain[i];
      for (int j = 0; j <= i; j++) {
        covariance[row + j] -= factor * gain[j];
      }
    }
  }

  void reset(int index, double value, double spread) {
    scale(index, 0);
    values[index] = value;
    addNoise(index, spread);
  }

  void shift(int index, double amount) {
    values[index] += amount;
  }

  void addNoise(int index, double spread) {
    covariance[cell(index, index)] += spread * spread;
  }

  void scale(int index, double factor) {
    values[index] *= factor;
    for (int i = 0; i < SIZE; i++) {
      covariance[cell(index, i)] *= factor;
    }
    covariance[cell(index, index)] *= factor;
  }

  void copy(int from, int to) {
    values[to] = values[from];
    for (int i = 0; i < SIZE; i++) {
      covariance[cell(to, i)] = covariance[cell(from, i == to ? from : i)];
    }
  }

  private void remember(int index) {
    if (lastUse[index] > 0 && !untried[index]) {
      float spread = (float) Math.sqrt(Math.max(0, covariance[cell(index, index)]));
      int slot = slotOf(names[index]);
      memory[slot] = names[index];
      memory[slot + 1] = (bits((float) values[index]) << 32) | bits(spread);
    }
  }

  private static long bits(float number) {
    return Integer.toUnsignedLong(Float.floatToRawIntBits(number));
  }

  private static int slotOf(long name) {
    return 2 * (int) (name & (MEMORY - 1));
  }

  /** Where the covariance of two unknowns is kept. */
  private static int cell(int i, int j) {
    return i >= j ? ((i * (i + 1)) >> 1) + j : ((j * (j + 1)) >> 1) + i;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < SIZE; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
