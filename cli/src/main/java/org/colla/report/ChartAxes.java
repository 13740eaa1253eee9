package org.colla.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * What the height of a chart spans. It is the same on every line of the page, and leaves out the
 * wildest values, which would flatten all the rest.
 */
record ChartAxes(double slowest, double fastest, double largestError) {
  private static final double[] ROUND_ERRORS = {0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 1, 2};

  static ChartAxes of(Take take) {
    double[] tempos =
        take.steps.stream()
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

  /** The value that so large a share of some sorted values does not exceed. */
  static double share(double[] sorted, double share) {
    return sorted.length == 0 ? 0 : sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  /** From 0 to 1, in proportion: twice as fast is as far as half as fast. */
  double height(double tempo) {
    return Math.max(0, Math.min(1, Math.log(tempo / slowest) / Math.log(fastest / slowest)));
  }

  /** A few round tempos, far enough apart to be read. */
  List<Double> rulings() {
    double rough = (fastest - slowest) / 8;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double gap = power * (rough / power > 5 ? 10 : rough / power > 2 ? 5 : 2);
    List<Double> rulings = new ArrayList<>();
    double last = -1;
    for (double tempo = Math.ceil(slowest / gap) * gap; tempo < fastest; tempo += gap) {
      if (height(tempo) - last > 0.13) {
        rulings.add(tempo);
        last = height(tempo);
      }
    }
    return rulings;
  }
}
