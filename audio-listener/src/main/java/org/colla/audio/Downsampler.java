package org.colla.audio;

/** Converts any sample rate to the one that is analysed, with a delay of under a millisecond. */
final class Downsampler {
  static final int RATE = 16_000;

  private static final int PHASES = 64;
  private static final int ZERO_CROSSINGS = 5;

  /** Far beyond full scale, and low enough that no sum of squares overflows. */
  private static final float LOUDEST = 1e6f;

  private final double step;
  private final float[][] kernels;
  private final int taps;

  /** Each sample is stored twice, so that the latest ones always lie in a row. */
  private final float[] recent;

  private int oldest;
  private long taken;
  private long given;

  Downsampler(double sampleRate) {
    step = sampleRate / RATE;
    double cutoff = 0.9 / Math.max(1, step);
    taps = 2 * (int) Math.ceil(ZERO_CROSSINGS / cutoff);
    recent = new float[2 * taps];
    kernels = new float[PHASES + 1][taps];
    for (int phase = 0; phase <= PHASES; phase++) {
      for (int i = 0; i < taps; i++) {
        double x = Math.PI * (i + 1 - taps / 2.0 - (double) phase / PHASES);
        double sinc = x == 0 ? cutoff : StrictMath.sin(cutoff * x) / x;
        kernels[phase][i] = (float) (sinc * (1 + StrictMath.cos(2 * x / taps)) / 2);
      }
    }
  }

  /** A sample that is no number, or absurdly large, counts as silence. */
  void take(float sample) {
    float sound = Math.abs(sample) < LOUDEST ? sample : 0;
    recent[oldest] = sound;
    recent[oldest + taps] = sound;
    oldest = oldest + 1 == taps ? 0 : oldest + 1;
    taken++;
  }

  long taken() {
    return taken;
  }

  boolean hasNext() {
    return given * step < (double) taken;
  }

  float next() {
    double fraction = given++ * step - (double) (taken - 1);
    float[] kernel = kernels[(int) (fraction * PHASES + 0.5)];
    float[] samples = recent;
    int first = oldest;
    float even = 0;
    float odd = 0;
    for (int i = 0; i < kernel.length; i += 2) {
      even += kernel[i] * samples[first + i];
      odd += kernel[i + 1] * samples[first + i + 1];
    }
    return even + odd;
  }
}
