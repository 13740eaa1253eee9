package org.colla.outline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import org.colla.outline.Outline.Mark;
import org.colla.outline.Outline.Point;
import org.colla.outline.Outline.Strip;
import org.colla.score.Event;
import org.colla.time.Beats;
import org.colla.time.Seconds;
import org.colla.time.Tempo;
import org.colla.tree.Action;
import org.colla.tree.Ending;
import org.colla.tree.Expression;
import org.colla.tree.Extent;
import org.colla.tree.Name;
import org.colla.tree.Piece;
import org.colla.tree.Shape;
import org.colla.tree.Step;
import org.colla.value.Operator;
import org.colla.value.Values;
import org.jspecify.annotations.Nullable;

/** Builds an outline by walking a piece once, and adding up its written delays. */
final class OutlineBuilder {
  private static final double ENDLESS = Double.POSITIVE_INFINITY;

  private final Piece piece;
  private final List<Strip> strips = new ArrayList<>();

  /** The dates at which each label is aborted. */
  private final Map<String, TreeSet<Double>> aborts = new HashMap<>();

  private Tempo tempo;

  OutlineBuilder(Piece piece) {
    this.piece = piece;
    tempo = piece.score().opening();
  }

  Outline outline() {
    List<Mark> marks = new ArrayList<>();
    sequence(piece.prelude(), 0, marks);
    for (Event event : piece.score().events()) {
      tempo = event.tempo();
      sequence(piece.reactions().get(event.number() - 1), event.date().value(), marks);
    }
    return new Outline(
        List.copyOf(marks),
        strips.stream().map(this::aborted).toList(),
        piece.timelines().stream().map(Plan::of).toList());
  }

  /** Adds the steps of a sequence, and returns the date of the last. */
  private double sequence(List<Step> steps, double start, List<Mark> marks) {
    double date = start;
    double end = start;
    for (Step step : steps) {
      date = step.link() != Step.Link.START && Double.isFinite(end) ? end : date;
      date += beats(step.delay(), 0);
      end = step.action() instanceof Action.Compound ? strip(step, date) : mark(step, date, marks);
    }
    return date;
  }

  private double mark(Step step, double date, List<Mark> marks) {
    if (step.action() instanceof Action.Abort abort) {
      for (Expression target : abort.targets()) {
        if (target instanceof Expression.Literal label) {
          aborts.computeIfAbsent(Values.text(label.value()), unused -> new TreeSet<>()).add(date);
        }
      }
    }
    boolean idle =
        step.action() instanceof Action.Evaluate evaluate
            && evaluate.expression() instanceof Expression.Literal;
    if (!idle) {
      marks.add(new Mark(new Beats(date), step.span()));
    }
    return date;
  }

  private double strip(Step step, double start) {
    int place = strips.size();
    List<Mark> marks = new ArrayList<>();
    List<List<Point>> lines = new ArrayList<>();
    Action action = step.action();
    String kind = action.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    double period = 0;
    double end = start;
    if (action instanceof Action.Group group) {
      end = sequence(group.body().steps(), start, marks);
      for (Strip inner : strips.subList(place, strips.size())) {
        end = Math.max(end, inner.end().value());
      }
      end = Math.min(end, start + during(group.ending(), 0));
    } else if (action instanceof Action.Loop loop) {
      period = beats(loop.period(), 0);
      sequence(loop.body().steps(), start, marks);
      end = start + during(loop.ending(), period);
    } else if (action instanceof Action.Curve curve) {
      for (Shape shape : curve.shapes()) {
        end =
            Math.max(
                end,
                shape instanceof Shape.Points points ? curveLines(points, start, lines) : ENDLESS);
      }
      end = Math.min(end, start + during(curve.ending(), 0));
    } else if (action instanceof Action.Whenever whenever) {
      end = start + during(whenever.ending(), 0);
    } else if (action instanceof Action.WheneverPattern whenever) {
      kind = "whenever";
      end = start + during(whenever.ending(), 0);
    }
    end = action instanceof Action.Timeline ? ENDLESS : end;
    List<Name> labels = step.attributes().labels();
    strips.add(
        place,
        new Strip(
            kind,
            labels.isEmpty() ? processCalledBy(action) : labels.get(0).text(),
            new Beats(start),
            new Beats(end),
            new Beats(period),
            List.copyOf(marks),
            List.copyOf(lines),
            step.span()));
    return end;
  }

  /** The first process that a group or a loop calls. It names a strip that has no label. */
  private static String processCalledBy(Action action) {
    List<Step> steps =
        action instanceof Action.Group group
            ? group.body().steps()
            : action instanceof Action.Loop loop ? loop.body().steps() : List.of();
    for (Step step : steps) {
      if (step.action() instanceof Action.Evaluate evaluate
          && evaluate.expression() instanceof Expression.Call call
          && call.callee() instanceof Expression.ProcessName process) {
        return process.name();
      }
    }
    return "";
  }

  private double curveLines(Shape.Points shape, double start, List<List<Point>> lines) {
    double date = start;
    for (int variable = 0; variable < shape.variables().size(); variable++) {
      List<Point> line = new ArrayList<>();
      date = start;
      for (Shape.Point point : shape.points()) {
        date += beats(point.delay(), 0);
        double value =
            variable < point.values().size() ? number(point.values().get(variable)) : Double.NaN;
        line.add(new Point(new Beats(date), value));
      }
      if (line.stream().allMatch(point -> Double.isFinite(point.value()))) {
        lines.add(List.copyOf(line));
      }
    }
    return date;
  }

  private Strip aborted(Strip strip) {
    Double date = aborts.getOrDefault(strip.name(), new TreeSet<>()).higher(strip.start().value());
    if (date == null || date >= strip.end().value()) {
      return strip;
    }
    return new Strip(
        strip.kind(),
        strip.name(),
        strip.start(),
        new Beats(date),
        strip.period(),
        strip.marks().stream().filter(mark -> mark.date().value() <= date).toList(),
        strip.lines(),
        strip.span());
  }

  private double during(Ending ending, double period) {
    Extent during = ending.during();
    if (during != null && during.unit() == Extent.Unit.TIMES) {
      double length = period * number(during.amount());
      return length > 0 ? length : ENDLESS;
    }
    return beats(during, ENDLESS);
  }

  private double beats(@Nullable Extent extent, double otherwise) {
    double amount = extent == null ? Double.NaN : Math.max(0, number(extent.amount()));
    if (extent == null || !Double.isFinite(amount)) {
      return otherwise;
    }
    return switch (extent.unit()) {
      case SECONDS -> tempo.beatsIn(new Seconds(amount)).value();
      case MILLISECONDS -> tempo.beatsIn(new Seconds(amount / 1000)).value();
      default -> amount;
    };
  }

  /** The value of a literal number or ratio, or NaN for any other expression. */
  static double number(Expression expression) {
    if (expression instanceof Expression.Negate negated) {
      return -number(negated.operand());
    } else if (expression instanceof Expression.Binary ratio
        && ratio.operator() == Operator.DIVIDE) {
      return number(ratio.left()) / number(ratio.right());
    }
    return expression instanceof Expression.Literal literal && Values.isNumber(literal.value())
        ? Values.real(literal.value())
        : Double.NaN;
  }
}
