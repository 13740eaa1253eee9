package org.colla.benchmark;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.colla.audio.AudioConstants;

/** Prints how soon the audio listener reports the true onsets, folder by folder. */
final class AudioAccuracy {
  private static final double LOST = 50;

  private AudioAccuracy() {}

  static void print(List<String> arguments, PrintStream out) throws IOException {
    List<Path> folders =
        arguments.stream().filter(word -> !word.equals("--fit")).map(Path::of).toList();
    if (folders.isEmpty()) {
      throw new IOException("listening needs a folder of recordings");
    }
    if (arguments.contains("--fit")) {
      List<List<AudioTake>> sets = new ArrayList<>();
      for (Path folder : folders) {
        sets.add(AudioTake.allIn(folder));
      }
      AudioFit.print(sets, AudioFit.ROUNDS, out);
      return;
    }
    for (Path folder : folders) {
      printFolder(folder, out);
    }
    AudioCost.print(out);
  }

  static void printFolder(Path folder, PrintStream out) throws IOException {
    List<AudioTake> takes = AudioTake.allIn(folder);
    out.printf("%-36s %7s %7s %7s%n", folder, "50 ms", "100 ms", "300 ms");
    List<double[]> all = new ArrayList<>();
    long start = System.nanoTime();
    for (AudioTake take : takes) {
      double[] delays = take.delays(AudioConstants.FITTED);
      all.add(delays);
      printRow(take.performance.name(), List.of(delays), out);
    }
    double took = (System.nanoTime() - start) / 1e9;
    printRow("mean", all, out);
    out.printf(
        Locale.ROOT,
        "  %d lost, %.0f times real time%n%n",
        all.stream().filter(delays -> share(delays, 0.3) < LOST).count(),
        takes.stream().mapToDouble(AudioTake::seconds).sum() / took);
  }

  private static void printRow(String name, List<double[]> takes, PrintStream out) {
    out.printf(
        Locale.ROOT,
        "  %-34s %7.1f %7.1f %7.1f%n",
        name,
        meanShare(takes, 0.05),
        meanShare(takes, 0.1),
        meanShare(takes, 0.3));
  }

  /** The percentage of a take's delays that are within so many seconds, averaged over takes. */
  static double meanShare(List<double[]> takes, double seconds) {
    return takes.stream().mapToDouble(delays -> share(delays, seconds)).average().orElseThrow();
  }

  private static double share(double[] delays, double seconds) {
    return 100.0
        * Arrays.stream(delays).filter(d -> Math.abs(d) <= seconds).count()
        / delays.length;
  }
}
