package org.colla.listener.tempo;

/**
 * A Kalman filter over more unknowns than it can hold. The first few are always there. The others
 * have names, and are recalled when they are needed; the one unused for longest then goes back to
 * memory, without its ties to the rest. So a step takes the same time however much has been
 * learned.
 */
final class KalmanFilter {
  static final int SIZE = 96;

  /** Where two names want one place in memory, the older is forgotten. */
  private static final int MEMORY = 1 << 15;

  private final int fixed;
  private final double[] values = new double[SIZE];
  private final double[][] covariance = new double[SIZE][SIZE];
  private final long[] names = new long[SIZE];
  private final long[] lastUse = new long[SIZE];
  private final boolean[] untried = new boolean[SIZE];
  private long uses;

  private final long[] rememberedNames = new long[MEMORY];
  private final float[] rememberedValues = new float[MEMORY];
  private final float[] rememberedSpreads = new float[MEMORY];

  KalmanFilter(int fixed) {
    this.fixed = fixed;
  }

  /** The index of a named unknown, which starts at 0, give or take the spread. */
  int recall(long name, double spread) {
    int oldest = fixed;
    for (int i = fixed; i < SIZE; i++) {
      if (names[i] == name) {
        lastUse[i] = ++uses;
        return i;
      }
      oldest = lastUse[i] < lastUse[oldest] ? i : oldest;
    }
    remember(oldest);
    int place = placeOf(name);
    untried[oldest] = rememberedNames[place] != name;
    if (untried[oldest]) {
      reset(oldest, 0, spread);
    } else {
      reset(oldest, rememberedValues[place], rememberedSpreads[place]);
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

  /** Of a weighted sum of the unknowns. */
  double valueOf(double[] weights) {
    return dot(weights, values);
  }

  double varianceOf(double[] weights) {
    return dot(weights, covarianceWith(weights));
  }

  /** Takes in a measurement of that sum, which was off by this error. */
  void correct(double[] weights, double error, double noiseVariance) {
    double[] gain = covarianceWith(weights);
    double spread = Math.sqrt(dot(weights, gain) + noiseVariance);
    for (int i = 0; i < SIZE; i++) {
      gain[i] /= spread;
      values[i] += gain[i] * error / spread;
      untried[i] &= weights[i] == 0;
    }
    for (int i = 0; i < SIZE; i++) {
      add(covariance[i], -gain[i], gain);
    }
  }

  void reset(int index, double value, double spread) {
    fade(index, 0);
    values[index] = value;
    doubt(index, spread);
  }

  void shift(int index, double amount) {
    values[index] += amount;
  }

  void doubt(int index, double spread) {
    covariance[index][index] += spread * spread;
  }

  void fade(int index, double factor) {
    values[index] *= factor;
    for (int i = 0; i < SIZE; i++) {
      covariance[index][i] *= factor;
      covariance[i][index] *= factor;
    }
  }

  void copy(int from, int to) {
    values[to] = values[from];
    System.arraycopy(covariance[from], 0, covariance[to], 0, SIZE);
    for (double[] row : covariance) {
      row[to] = row[from];
    }
  }

  private void remember(int index) {
    if (lastUse[index] > 0 && !untried[index]) {
      int place = placeOf(names[index]);
      rememberedNames[place] = names[index];
      rememberedValues[place] = (float) values[index];
      rememberedSpreads[place] = (float) Math.sqrt(Math.max(0, covariance[index][index]));
    }
  }

  private double[] covarianceWith(double[] weights) {
    double[] sum = new double[SIZE];
    for (int i = 0; i < SIZE; i++) {
      if (weights[i] != 0) {
        add(sum, weights[i], covariance[i]);
      }
    }
    return sum;
  }

  private static int placeOf(long name) {
    return (int) (name & (MEMORY - 1));
  }

  private static void add(double[] sum, double factor, double[] row) {
    for (int i = 0; i < SIZE; i++) {
      sum[i] += factor * row[i];
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < SIZE; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
