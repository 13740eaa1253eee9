package org.colla.library;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.colla.value.Envelope;
import org.colla.value.Interpolation;
import org.colla.value.Nim;
import org.colla.value.Value;
import org.colla.value.Values;

/** Functions that filter a NIM's breakpoints or thin them out. Each gives a new NIM. */
final class Smoothing {
  private Smoothing() {}

  static void declare(FunctionChapter.Declarations f) {
    f.add(
        "filter_min_t(nim, n)",
        "Each breakpoint takes the least value among itself and n neighbours on each side.",
        call -> filter(call, sorted -> sorted[0]));
    f.add(
        "filter_max_t(nim, n)",
        "Like @filter_min_t, with the greatest value.",
        call -> filter(call, sorted -> sorted[sorted.length - 1]));
    f.add(
        "filter_median_t(nim, n)",
        "Like @filter_min_t, with the median.",
        call -> filter(call, sorted -> sorted[sorted.length / 2]));
    f.add(
        "window_filter_t(nim, weights, centre)",
        "Each breakpoint takes a weighted sum of itself and its neighbours. Its own weight is at the index `centre`.",
        Smoothing::window);
    f.add(
        "simplify_radial_distance_t(nim, tolerance)",
        "In each component, drops the breakpoints whose value is within the tolerance of the last one kept.",
        call -> call.nim(0).map(one -> through(one, radial(call, List.of(one)))));
    f.add(
        "simplify_radial_distance_v(nim, tolerance)",
        "Like @simplify_radial_distance_t, with the values of all components taken as one point.",
        Smoothing::radialVectors);
    f.add(
        "simplify_lang_v(nim, tolerance, n)",
        "Lang's algorithm: drops the breakpoints within the tolerance of a straight line across up to n of them.",
        Smoothing::lang);
  }

  private static Value filter(Call call, ToDoubleFunction<double[]> choice) {
    int reach = call.size(1);
    return call.nim(0)
        .map(
            one ->
                withValues(
                    one,
                    point -> {
                      double[] near = new double[call.make(2L * reach + 1)];
                      Arrays.setAll(near, i -> valueAt(one, (long) point + i - reach));
                      Arrays.sort(near);
                      return choice.applyAsDouble(near);
                    }));
  }

  private static Value window(Call call) {
    List<Value> weights = call.items(1);
    long centre = call.integer(2);
    return call.nim(0)
        .map(
            one ->
                withValues(
                    one,
                    point -> {
                      call.spend(weights.size());
                      double sum = 0;
                      for (int i = 0; i < weights.size(); i++) {
                        sum +=
                            Values.real(weights.get(i)) * valueAt(one, (long) point + i - centre);
                      }
                      return sum;
                    }));
  }

  /** The value of a breakpoint. An index out of range gives that of the nearer end. */
  private static double valueAt(Envelope envelope, long point) {
    return envelope.y((int) Math.max(0, Math.min(point, envelope.points() - 1L)));
  }

  private static Envelope withValues(Envelope envelope, IntToDoubleFunction value) {
    Envelope made = new Envelope(envelope.firstX(), value.applyAsDouble(0));
    for (Envelope.Segment segment : envelope.segments()) {
      made.reach(segment.x1(), value.applyAsDouble(made.points()), segment.type());
    }
    return made;
  }

  /** An envelope through the first breakpoint and those that are kept. */
  private static Envelope through(Envelope envelope, List<Integer> kept) {
    Envelope made = new Envelope(envelope.firstX(), envelope.firstY());
    for (int point : kept) {
      made.reach(envelope.x(point), envelope.y(point), envelope.segments().get(point - 1).type());
    }
    return made;
  }

  private static Value radialVectors(Call call) {
    Nim nim = Nims.aligned(call, call.nim(0));
    List<Integer> kept = radial(call, nim.components());
    return nim.map(one -> through(one, kept));
  }

  private static List<Integer> radial(Call call, List<Envelope> axes) {
    List<Integer> kept = new ArrayList<>();
    int last = axes.get(0).points() - 1;
    int key = 0;
    for (int point = 1; point <= last; point++) {
      if (point == last || distance(call, axes, point, key, key) >= call.real(1)) {
        key = point;
        kept.add(point);
      }
    }
    return kept;
  }

  private static Value lang(Call call) {
    Nim nim = Nims.aligned(call, call.nim(0));
    List<Integer> kept = new ArrayList<>();
    int run = Math.max(2, call.size(2));
    int key = 0;
    while (key < nim.size()) {
      int end = Math.min(key + run - 1, nim.size());
      while (!staysNear(call, nim.components(), key, end)) {
        end--;
      }
      kept.add(end);
      key = end;
    }
    return nim.map(one -> through(one, kept));
  }

  private static boolean staysNear(Call call, List<Envelope> axes, int from, int to) {
    return IntStream.range(from + 1, to)
        .allMatch(point -> distance(call, axes, point, from, to) <= call.real(1));
  }

  /**
   * The distance from a breakpoint to the line between two others, in the space of the components'
   * values.
   */
  private static double distance(Call call, List<Envelope> axes, int point, int from, int to) {
    call.spend(axes.size());
    double along = 0;
    double length = 0;
    for (Envelope axis : axes) {
      double run = axis.y(to) - axis.y(from);
      along += run * (axis.y(point) - axis.y(from));
      length += run * run;
    }
    double squares = 0;
    for (Envelope axis : axes) {
      double foot =
          Interpolation.LINEAR.between(axis.y(from), axis.y(to), length == 0 ? 0 : along / length);
      squares += (axis.y(point) - foot) * (axis.y(point) - foot);
    }
    return Math.sqrt(squares);
  }
}
