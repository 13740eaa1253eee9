package org.colla.runtime.actions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToLongFunction;
import org.colla.runtime.machine.CompiledExpression;
import org.colla.runtime.machine.Run;
import org.colla.runtime.machine.Slot;
import org.colla.runtime.machine.TimeExpression;
import org.colla.runtime.machine.TimedPart;
import org.colla.runtime.state.Variable;
import org.colla.text.Span;
import org.colla.time.Seconds;
import org.colla.value.Fault;
import org.colla.value.Interpolation;
import org.colla.value.Nim;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.colla.value.Values;
import org.jspecify.annotations.Nullable;

/** Moves some of a curve's variables along their segments. */
public final class CurveSegments {
  /** A curve's shape, compiled. Its points are evaluated when the curve starts. */
  public interface Plan {
    CurveSegments open(TimedPart curve);
  }

  /**
   * One segment of a curve.
   *
   * @param held the value that its shape is made from, kept for the memory count
   * @param shape maps the elapsed fraction of its length to a value for each variable
   */
  record Segment(double length, boolean inBeats, Value held, DoubleFunction<List<Value>> shape) {}

  public record Point(
      @Nullable TimeExpression delay,
      List<CompiledExpression> values,
      @Nullable CompiledExpression type,
      Span span) {}

  private final TimedPart curve;
  private final List<Slot> slots;
  private final List<Segment> segments;
  private final SegmentTimer timer;
  private int at;

  /** The first segment has no length, and stands for the first point. */
  CurveSegments(TimedPart curve, List<Slot> slots, List<Segment> segments) {
    this.curve = curve;
    this.slots = slots;
    this.segments = segments;
    timer = new SegmentTimer(curve);
    timer.start(segments.get(Math.min(1, segments.size() - 1)).inBeats);
  }

  public static Plan through(List<Slot> slots, List<Point> points) {
    return curve -> new CurveSegments(curve, slots, through(curve, points, slots.size()));
  }

  public static Plan along(List<Slot> slots, CompiledExpression nim, Span span) {
    return curve ->
        new CurveSegments(
            curve, slots, along(curve, nim.run(curve.run, curve.env), slots.size(), span));
  }

  private static List<Segment> through(TimedPart curve, List<Point> points, int width) {
    Run run = curve.run;
    List<Segment> segments = new ArrayList<>();
    List<Value> last = null;
    Interpolation type = Interpolation.LINEAR;
    for (Point point : points) {
      Value[] values = CompiledExpression.runAll(point.values, run, curve.env);
      run.faults.at(point.span);
      List<Value> to = values.length == 1 ? spread(values[0], width) : List.of(values);
      if (last == null) {
        segments.add(new Segment(0, true, Tab.of(values), between(to, to, type)));
      }
      // A delay before the first point holds its value that long.
      if (last != null || point.delay != null) {
        double length = point.delay == null ? 0 : point.delay.amount(run, curve.env);
        if (last != null || length > 0) {
          segments.add(
              new Segment(
                  length,
                  point.delay == null || point.delay.inBeats(),
                  Tab.of(values),
                  between(last == null ? to : last, to, type)));
        }
      }
      last = to;
      type =
          point.type == null
              ? Interpolation.LINEAR
              : Interpolation.named(Values.text(point.type.run(run, curve.env)));
    }
    return segments;
  }

  private static DoubleFunction<List<Value>> between(
      List<Value> from, List<Value> to, Interpolation type) {
    return fraction -> {
      List<Value> values = new ArrayList<>(to.size());
      for (int i = 0; i < to.size(); i++) {
        values.add(type.between(fraction == 1 ? to.get(i) : from.get(i), to.get(i), fraction));
      }
      return values;
    };
  }

  private static List<Segment> along(TimedPart curve, Value shape, int width, Span span) {
    curve.run.faults.at(span);
    if (!(shape instanceof Nim nim)) {
      throw new Fault("a curve's shape must be a NIM, but this is " + Values.describe(shape));
    }
    curve.run.work.spend((nim.size() + 1L) * nim.dimension());
    double[] points = nim.breakpoints();
    List<Segment> segments = new ArrayList<>();
    for (int i = 0; i < points.length; i++) {
      double from = points[Math.max(0, i - 1)];
      double to = points[i];
      segments.add(
          new Segment(
              to - from,
              true,
              nim,
              fraction ->
                  spread(
                      nim.at(Value.of(fraction == 1 ? to : from + fraction * (to - from))),
                      width)));
    }
    return segments;
  }

  /** Gives each variable a value: its own item of a tab of that size, or else the whole value. */
  private static List<Value> spread(Value value, int width) {
    return width > 1 && value instanceof Tab tab && tab.size() == width
        ? List.copyOf(tab.items())
        : Collections.nCopies(width, value);
  }

  long countItems(ToLongFunction<Object> counter) {
    long items = 0;
    for (Segment segment : segments) {
      items += 2 + counter.applyAsLong(segment.held);
    }
    return items;
  }

  boolean isOver() {
    return at == segments.size();
  }

  /** Seconds until the next breakpoint. */
  double until() {
    return isOver() ? Double.POSITIVE_INFINITY : timer.until();
  }

  double dueIn(boolean beats) {
    return isOver() ? Double.POSITIVE_INFINITY : timer.dueIn(beats);
  }

  /**
   * Moves to the point {@code offset} seconds from now.
   *
   * @param assigned collects the variables that are set; if it is null, none is set
   */
  void sample(double offset, @Nullable List<Variable> assigned) {
    boolean breakpoint = timer.until() <= offset + Seconds.INSTANT.value();
    if (assigned != null) {
      List<Value> values = segments.get(at).shape.apply(breakpoint ? 1 : timer.share(offset));
      for (int i = 0; i < slots.size(); i++) {
        Variable variable = slots.get(i).in(curve.run, curve.env);
        curve.run.work.spend(Values.weight(values.get(i)));
        variable.set(values.get(i));
        assigned.add(variable);
      }
    }
    if (breakpoint && ++at < segments.size()) {
      timer.extend(segments.get(at).length, segments.get(at).inBeats);
    }
  }
}
