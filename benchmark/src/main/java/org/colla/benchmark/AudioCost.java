package org.colla.benchmark;

import com.sun.management.ThreadMXBean;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import org.colla.audio.AudioFollower;
import org.colla.score.Score;
import org.colla.syntax.ScoreReader;
import org.colla.text.Source;

/** Prints what listening costs, on a short and on a long generated melody. */
final class AudioCost {
  private static final int RATE = 48_000;
  private static final int BLOCK = 240;
  private static final int NOTE_SAMPLES = RATE / 4;
  private static final int PLAYED = 400;

  private AudioCost() {}

  static void print(PrintStream out) {
    measure(500);
    out.print(measure(500));
    out.print(measure(50_000));
  }

  private static String measure(int events) {
    int[] keys = new Random(1).ints(events, 55, 85).toArray();
    StringBuilder text = new StringBuilder("BPM 240\n");
    for (int key : keys) {
      text.append("NOTE ").append(key).append(" 1\n");
    }
    Source source = new Source("melody.asco", text.toString());
    Score score = ScoreReader.read(source, Path.of(""), RecordedPerformance.DISK).piece().score();
    float[] samples = play(keys);
    int[] reports = {0};
    AudioFollower follower = new AudioFollower(score, RATE, onset -> reports[0]++);
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long nanos = -thread.getCurrentThreadCpuTime();
    long bytes = -thread.getCurrentThreadAllocatedBytes();
    for (int from = 0; from < samples.length; from += BLOCK) {
      follower.hear(samples, from, BLOCK);
    }
    bytes += thread.getCurrentThreadAllocatedBytes();
    nanos += thread.getCurrentThreadCpuTime();
    return String.format(
        Locale.ROOT,
        "%,d events: %.2f %% of a core, %d reports, %,d bytes allocated in %,d blocks%n",
        events,
        nanos / 1e7 * RATE / samples.length,
        reports[0],
        bytes,
        samples.length / BLOCK);
  }

  private static float[] play(int[] keys) {
    float[] samples = new float[PLAYED * NOTE_SAMPLES];
    for (int i = 0; i < samples.length; i++) {
      double seconds = (double) (i % NOTE_SAMPLES) / RATE;
      double turns = 440 * Math.pow(2, (keys[i / NOTE_SAMPLES] - 69) / 12.0) * seconds;
      samples[i] = (float) ((turns % 1 - 0.5) * Math.exp(-8 * seconds));
    }
    return samples;
  }
}
