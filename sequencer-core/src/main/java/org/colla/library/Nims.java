package org.colla.library;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.colla.value.Broadcast;
import org.colla.value.Envelope;
import org.colla.value.Fault;
import org.colla.value.Indexing;
import org.colla.value.Interpolation;
import org.colla.value.Nim;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.colla.value.Values;

/** Functions that build, take apart and sample NIMs. */
final class Nims {
  /** A line is compared with its curve at this many points, so that no swing hides between them. */
  private static final int FIRST_CUTS = 16;

  private static final int MOST_HALVINGS = 16;

  private Nims() {}

  static void declare(FunctionChapter.Declarations f) {
    f.add(
        "aggregate(nims...)",
        "One vectorial NIM with the components of all the NIMs, which may also be given as a tab.",
        Nims::aggregate);
    f.add(
        "projection(nim, index)",
        "The component at an index, counted from 0, or those at a tab of indices.",
        Nims::projection);
    f.add(
        "integrate(nim)",
        "The area under the NIM, from its first breakpoint to its last.",
        call -> call.nim(0).each(one -> Value.of(area(call, one))));
    f.add(
        "sample(nim, n)",
        "A linear NIM through n evenly spaced points of each component.",
        Nims::sample);
    f.add(
        "linearize(nim, tolerance)",
        "A linear NIM that stays within the tolerance, with the same breakpoints in every component.",
        Nims::linearize);
    f.add(
        "align_breakpoints(nim)",
        "A linear NIM in which every component has the breakpoints of all of them.",
        call -> aligned(call, call.nim(0)));
  }

  static Value pushBack(Call call, Nim nim) {
    int numbers = numbers(call, nim);
    if (numbers == 2) {
      nim.add(call.get(1), call.get(2), call.get(3));
    } else {
      nim.add(call.get(1), call.get(2), call.get(3), call.get(4));
    }
    return nim;
  }

  static Value pushFront(Call call, Nim nim) {
    call.nim(0);
    if (numbers(call, nim) == 2) {
      nim.addFirst(call.get(1), call.get(2), call.get(3));
    } else {
      nim.addFirst(call.get(3), Value.of(0), Value.UNDEF);
      nim.addFirst(call.get(1), call.get(2), call.get(4));
    }
    return nim;
  }

  /** How many arguments lie between the NIM and the type, which may be left out. */
  private static int numbers(Call call, Nim nim) {
    call.spend(nim.dimension());
    Value last = call.deep(call.count() - 1);
    boolean typed = last == Value.UNDEF || Broadcast.all(last, Values::isText);
    int numbers = call.count() - (typed ? 2 : 1);
    if (numbers != 2 && numbers != 3) {
      throw new Fault("a NIM's new segment is given by 2 or 3 numbers, and perhaps a type");
    }
    return numbers;
  }

  static Value concat(Call call) {
    Nim joined = call.nim(0).map(Envelope::copy);
    Nim next = call.nim(1);
    if (next.dimension() != joined.dimension()) {
      throw call.wrong(1, "a NIM of " + joined.dimension() + " components");
    }
    call.make(((long) joined.size() + next.size()) * joined.dimension());
    for (int i = 0; i < joined.dimension(); i++) {
      Envelope first = joined.components().get(i);
      Envelope second = next.components().get(i);
      if (first.lastY() != second.firstY()) {
        first.reach(first.lastX(), second.firstY(), Interpolation.LINEAR);
      }
      for (Envelope.Segment segment : second.segments()) {
        first.reach(first.lastX() + segment.length(), segment.y1(), segment.type());
      }
    }
    return joined;
  }

  private static Value aggregate(Call call) {
    List<Envelope> components = new ArrayList<>();
    long points = 0;
    for (int i = 0; i < call.count(); i++) {
      for (Value item : call.get(i) instanceof Tab ? call.items(i) : List.of(call.get(i))) {
        if (!(item instanceof Nim nim)) {
          throw call.wrong(i, "NIMs");
        }
        points = Values.fit(points + call.make((nim.size() + 1L) * nim.dimension()));
        components.addAll(nim.map(Envelope::copy).components());
      }
    }
    return Nim.vector(components);
  }

  private static Value projection(Call call) {
    Nim nim = call.nim(0);
    Tab all = Tab.from(nim.components(), one -> Nim.of(one.copy()));
    Value chosen = Indexing.at(all, call.deep(1));
    if (!(chosen instanceof Tab tab)) {
      return chosen;
    }
    List<Envelope> components = new ArrayList<>();
    for (Value item : tab.items()) {
      if (!(item instanceof Nim one)) {
        throw call.wrong(1, "an index or a tab of indices");
      }
      call.spend(one.size());
      components.add(one.components().get(0).copy());
    }
    return Nim.vector(components);
  }

  private static double area(Call call, Envelope envelope) {
    double area = 0;
    for (Envelope.Segment segment : envelope.segments()) {
      boolean straight = segment.type().equals(Interpolation.LINEAR);
      // Just inside its end, a step has not yet jumped.
      double end = straight ? segment.x1() : Math.max(segment.x0(), Math.nextDown(segment.x1()));
      area += Maths.area(call, segment::at, segment.x0(), end, straight ? 1 : 200);
    }
    return area;
  }

  private static Value sample(Call call) {
    Nim nim = call.nim(0);
    int points = call.size(1);
    if (points < 2) {
      throw call.wrong(1, "2 or more");
    }
    call.make((long) points * nim.dimension());
    return nim.map(
        one -> {
          Envelope sampled = new Envelope(one.firstX(), one.firstY());
          for (int i = 1; i < points; i++) {
            double x = Interpolation.LINEAR.between(one.firstX(), one.lastX(), i / (points - 1.0));
            sampled.reach(x, one.at(x), Interpolation.LINEAR);
          }
          return sampled;
        });
  }

  private static Value linearize(Call call) {
    double tolerance = RandomFunctions.positive(call, 1);
    return aligned(
        call,
        call.nim(0)
            .map(
                one -> {
                  Envelope lines = new Envelope(one.firstX(), one.firstY());
                  for (Envelope.Segment segment : one.segments()) {
                    approximate(call, lines, segment, segment.x1(), tolerance, MOST_HALVINGS);
                  }
                  return lines;
                }));
  }

  /**
   * Extends the lines along the segment up to {@code to}. If one line would stray too far, each
   * half is done in the same way.
   */
  private static void approximate(
      Call call,
      Envelope lines,
      Envelope.Segment segment,
      double to,
      double tolerance,
      int halvings) {
    call.spend(FIRST_CUTS);
    double from = lines.lastX();
    boolean near = true;
    for (int i = 1; i < FIRST_CUTS && to > from; i++) {
      double share = (double) i / FIRST_CUTS;
      double line = Interpolation.LINEAR.between(lines.lastY(), segment.at(to), share);
      // Half the tolerance is kept for what lies between the points tried.
      near &= Math.abs(line - segment.at(from + (to - from) * share)) <= tolerance / 2;
    }
    if (near || halvings == 0) {
      lines.reach(to, segment.at(to), Interpolation.LINEAR);
    } else {
      approximate(call, lines, segment, (from + to) / 2, tolerance, halvings - 1);
      approximate(call, lines, segment, to, tolerance, halvings - 1);
    }
  }

  /** Every component gets the same breakpoints: two at each place where any of them jumps. */
  static Nim aligned(Call call, Nim nim) {
    double[] xs = nim.breakpoints();
    call.make((long) xs.length * nim.dimension());
    BitSet jumps = new BitSet();
    for (int i = 0; i < xs.length; i++) {
      double x = xs[i];
      jumps.set(i, nim.components().stream().anyMatch(one -> one.before(x) != one.at(x)));
    }
    return nim.map(
        one -> {
          Envelope lines = new Envelope(xs[0], one.before(xs[0]));
          for (int i = 0; i < xs.length; i++) {
            if (i > 0) {
              lines.reach(xs[i], one.before(xs[i]), Interpolation.LINEAR);
            }
            if (jumps.get(i)) {
              lines.reach(xs[i], one.at(xs[i]), Interpolation.LINEAR);
            }
          }
          return lines;
        });
  }
}
