package org.colla.audio.input;

import java.util.Locale;
import java.util.function.Consumer;
import org.colla.audio.Onset;
import org.jspecify.annotations.Nullable;

/** Words the input's level and the last event heard as one line for each second of sound. */
public final class LevelMeter implements SoundTap {
  private static final int BAR_WIDTH = 20;
  private static final double DECIBELS_PER_MARK = 3;
  private static final double FLOOR_DECIBELS = -120;

  private final double sampleRate;
  private final Consumer<String> lines;
  private int samples;
  private double peak;
  private double energy;
  private @Nullable Onset last;

  public LevelMeter(double sampleRate, Consumer<String> lines) {
    this.sampleRate = sampleRate;
    this.lines = lines;
  }

  @Override
  public void hear(float[] block, int count) {
    for (int i = 0; i < count; i++) {
      peak = Math.max(peak, Math.abs(block[i]));
      energy += block[i] * block[i];
      if (++samples >= sampleRate) {
        lines.accept(level() + event());
        samples = 0;
        peak = 0;
        energy = 0;
      }
    }
  }

  @Override
  public void hear(Onset onset) {
    last = onset;
  }

  private String level() {
    long unlit = Math.round(-decibels(peak) / DECIBELS_PER_MARK);
    int marks = (int) Math.max(0, Math.min(BAR_WIDTH, BAR_WIDTH - unlit));
    return String.format(
        Locale.ROOT,
        "input [%s] peak %d dB, RMS %d dB",
        "#".repeat(marks) + ".".repeat(BAR_WIDTH - marks),
        Math.round(decibels(peak)),
        Math.round(decibels(Math.sqrt(energy / samples))));
  }

  private String event() {
    return last == null
        ? ""
        : String.format(
            Locale.ROOT, "; heard event %d, confidence %.2f", last.event(), last.confidence());
  }

  private static double decibels(double amplitude) {
    return Math.max(FLOOR_DECIBELS, 20 * Math.log10(amplitude));
  }
}
