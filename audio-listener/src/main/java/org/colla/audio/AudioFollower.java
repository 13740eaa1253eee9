package org.colla.audio;

import java.util.List;
import java.util.function.Consumer;
import org.colla.score.Pitch;
import org.colla.score.Score;
import org.colla.time.Seconds;
import org.jtransforms.fft.FloatFFT_1D;

/** Follows a score from mono audio. One thread uses it. */
public final class AudioFollower {
  private final Score score;
  private final double rate;
  private final Consumer<Onset> onsets;
  private final float[] ring;
  private final float[] window;
  private final float[] work;
  private final FloatFFT_1D fft;
  private long heard;
  private int next = 1;
  private boolean armed = true;

  /** The sample rate is in hertz, from 8,000 to 192,000. */
  public AudioFollower(Score score, double sampleRate, Consumer<Onset> onsets) {
    this.score = score;
    this.rate = sampleRate;
    this.onsets = onsets;
    int size = Integer.highestOneBit((int) (sampleRate * 0.1));
    ring = new float[size];
    work = new float[size];
    window = new float[size];
    for (int i = 0; i < size; i++) {
      window[i] = (float) (1 - StrictMath.cos(2 * Math.PI * i / size));
    }
    fft = new FloatFFT_1D(size);
  }

  /** Takes the next samples. The reports do not depend on how they are cut into blocks. */
  public void hear(float[] samples, int from, int count) {
    for (int i = from; i < from + count; i++) {
      ring[(int) (heard++ % ring.length)] = samples[i];
      if (heard % (ring.length / 8) == 0) {
        analyse();
      }
    }
  }

  /** The piece was moved by other means, and this event comes next. */
  public void expect(int event) {
    next = Math.max(1, event);
    armed = true;
  }

  private void analyse() {
    while (next <= score.size() && score.event(next).chords().isEmpty()) {
      next++;
    }
    if (next > score.size()) {
      return;
    }
    double total = 1e-2;
    for (int i = 0; i < ring.length; i++) {
      work[i] = window[i] * ring[(int) ((heard + i) % ring.length)];
    }
    fft.realForward(work);
    for (float part : work) {
      total += part * part;
    }
    double share = Math.min(1, power(score.event(next).chords().get(0)) / total);
    if (share < 0.3) {
      armed = true;
    } else if (armed && share > 0.6) {
      armed = false;
      double ago = Math.min(heard, ring.length / 2.0) / rate;
      onsets.accept(new Onset(next++, new Seconds(heard / rate), new Seconds(ago), share));
    }
  }

  private double power(List<Pitch> chord) {
    double sum = 0;
    for (int i = 0; i < chord.size(); i++) {
      double hertz = 440 * StrictMath.pow(2, (chord.get(i).midicents() - 6900) / 1200);
      for (int partial = 1; partial <= 6; partial++) {
        int bin = (int) (partial * hertz * ring.length / rate);
        for (int k = 2 * bin; k < Math.min(2 * bin + 4, work.length); k++) {
          sum += work[k] * work[k];
        }
      }
    }
    return sum;
  }
}
