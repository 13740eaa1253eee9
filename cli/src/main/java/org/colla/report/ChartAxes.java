package org.colla.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The vertical ranges of the charts. They are the same on every line of the page, and leave out the
 * most extreme values, which would flatten all the others.
 */
record ChartAxes(double slowest, double fastest, double largestError) {
  private static final double[] ROUND_ERRORS = {0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 1, 2};

  static ChartAxes of(ReplayedPerformance take) {
    double[] tempos =
        take.events.stream()
            .flatMapToDouble(heard -> DoubleStream.of(heard.tempo(), heard.event().tempo().bpm()))
            .sorted()
            .toArray();
    double[] errors =
        take.predicted().stream().mapToDouble(heard -> Math.abs(heard.error())).sorted().toArray();
    double error = share(errors, 0.96);
    return new ChartAxes(
        share(tempos, 0.01) / 1.25,
        share(tempos, 0.99) * 1.25,
        Arrays.stream(ROUND_ERRORS).filter(round -> round >= error).findFirst().orElse(5));
  }

  /** Returns the value that this share of some sorted values does not exceed. */
  static double share(double[] sorted, double share) {
    return sorted.length == 0 ? 0 : sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  /** Maps a tempo to a height from 0 to 1, on a logarithmic scale. */
  double height(double tempo) {
    return Math.max(0, Math.min(1, Math.log(tempo / slowest) / Math.log(fastest / slowest)));
  }

  /** Returns a few round tempos for the grid lines, far enough apart to be read. */
  List<Double> gridLines() {
    double rough = (fastest - slowest) / 8;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double gap = power * (rough / power > 5 ? 10 : rough / power > 2 ? 5 : 2);
    List<Double> gridLines = new ArrayList<>();
    double last = -1;
    for (double tempo = Math.ceil(slowest / gap) * gap; tempo < fastest; tempo += gap) {
      if (height(tempo) - last > 0.13) {
        gridLines.add(tempo);
        last = height(tempo);
      }
    }
    return gridLines;
  }
}
