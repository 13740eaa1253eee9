package org.colla.value;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** One component of a NIM: a first point, then segments end to end. A jump has no length. */
public final class Envelope {
  /** The part between two neighbouring breakpoints. */
  public record Segment(double x0, double y0, double x1, double y1, Interpolation type) {
    public double length() {
      return x1 - x0;
    }

    public double at(double x) {
      return x >= x1 ? y1 : type.between(y0, y1, (x - x0) / length());
    }
  }

  private final List<Segment> segments = new ArrayList<>();
  private double firstX;
  private double firstY;

  public Envelope(double x, double y) {
    firstX = finite(x);
    firstY = y;
  }

  public List<Segment> segments() {
    return Collections.unmodifiableList(segments);
  }

  public double firstX() {
    return firstX;
  }

  public double firstY() {
    return firstY;
  }

  public double lastX() {
    return x(segments.size());
  }

  public double lastY() {
    return y(segments.size());
  }

  /** How many breakpoints it has. */
  public int points() {
    return segments.size() + 1;
  }

  public double x(int point) {
    return point == 0 ? firstX : segments.get(point - 1).x1();
  }

  public double y(int point) {
    return point == 0 ? firstY : segments.get(point - 1).y1();
  }

  /** Adds a breakpoint at the end. */
  public void reach(double x, double y, Interpolation type) {
    segments.add(segment(lastX(), lastY(), x, y, type));
  }

  /** Adds a breakpoint at the start. */
  void precede(double x, double y, Interpolation type) {
    segments.add(0, segment(x, y, firstX, firstY, type));
    firstX = x;
    firstY = y;
  }

  private Segment segment(double x0, double y0, double x1, double y1, Interpolation type) {
    if (finite(x1) < finite(x0)) {
      throw Values.expected("a segment's length of 0 or more", Value.of(x1 - x0));
    }
    Values.fit(points() + 1L);
    return new Segment(x0, y0, x1, y1, type);
  }

  /** The value at x, which is constant outside the breakpoints. At a jump, the later value. */
  public double at(double x) {
    int index = firstEnding(x, false);
    return index == segments.size() ? lastY() : segments.get(index).at(x);
  }

  /** Like {@link #at}, but the earlier value at a jump. */
  public double before(double x) {
    int index = firstEnding(x, true);
    if (index == segments.size()) {
      return lastY();
    }
    return x <= firstX ? firstY : segments.get(index).at(x);
  }

  /** The interpolation that follows x. */
  Interpolation typeAt(double x) {
    int index = firstEnding(x, false);
    return x < firstX || index == segments.size()
        ? Interpolation.LINEAR
        : segments.get(index).type();
  }

  /** The index of the first segment that ends after x, or on x if {@code orOn} is set. */
  private int firstEnding(double x, boolean orOn) {
    int low = 0;
    int high = segments.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      double end = segments.get(middle).x1();
      if (end > x || (orOn && end == x)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  public Envelope copy() {
    return map(x -> x, y -> y);
  }

  /** A new envelope with each x and each y transformed. */
  public Envelope map(DoubleUnaryOperator across, DoubleUnaryOperator up) {
    Envelope moved = new Envelope(across.applyAsDouble(firstX), up.applyAsDouble(firstY));
    for (Segment segment : segments) {
      moved.reach(
          across.applyAsDouble(segment.x1()), up.applyAsDouble(segment.y1()), segment.type());
    }
    return moved;
  }

  /** Combines two envelopes at the breakpoints of both. A type that is not linear is preferred. */
  public Envelope combine(Envelope other, DoubleBinaryOperator operator) {
    double[] xs = breakpoints(List.of(this, other));
    Envelope both = new Envelope(xs[0], operator.applyAsDouble(before(xs[0]), other.before(xs[0])));
    for (double x : xs) {
      if (x > both.lastX()) {
        Interpolation type = typeAt(both.lastX());
        type = type.equals(Interpolation.LINEAR) ? other.typeAt(both.lastX()) : type;
        both.reach(x, operator.applyAsDouble(before(x), other.before(x)), type);
      }
      double after = operator.applyAsDouble(at(x), other.at(x));
      if (after != both.lastY()) {
        both.reach(x, after, Interpolation.LINEAR);
      }
    }
    return both;
  }

  static double[] breakpoints(List<Envelope> envelopes) {
    return envelopes.stream()
        .flatMapToDouble(one -> IntStream.range(0, one.points()).mapToDouble(one::x))
        .sorted()
        .distinct()
        .toArray();
  }

  private static double finite(double x) {
    if (!Double.isFinite(x)) {
      throw Values.expected("a finite place for a breakpoint", Value.of(x));
    }
    return x + 0.0;
  }
}
