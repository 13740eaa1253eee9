package org.colla.syntax.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.colla.syntax.scanner.AttributeNames;
import org.colla.syntax.source.SyntaxError;
import org.colla.syntax.source.Word;
import org.colla.text.Span;
import org.colla.tree.Action;
import org.colla.tree.Block;
import org.colla.tree.Ending;
import org.colla.tree.Expression;
import org.colla.tree.Extent;
import org.colla.tree.Name;
import org.colla.tree.Shape;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/** Reads curves in their three forms: short, through points or a NIM, and differential. */
final class CurveParser extends RuleParser {
  private static final Set<String> FAMILIES =
      Set.of(
          "linear", "quad", "cubic", "quart", "quint", "sine", "exp", "circ", "back", "bounce",
          "elastic");
  private static final long SHORT_GRAIN_MILLISECONDS = 30;

  CurveParser(Grammar grammar) {
    super(grammar);
  }

  /** curve: "curve" [delay] [label] attributes ("{" shape* "}" ending | line) */
  Action curve(AttributeCollector collector) {
    collector.isCurve = true;
    if (in.peek() != '@' && grammar.durations.seesValue()) {
      collector.delay = grammar.durations.extent();
    }
    grammar.compounds.label(collector);
    collector.readOnLine();
    List<Name> labels = collector.attributes().labels();
    if (!labels.isEmpty() && in.peek() != '@' && grammar.durations.seesValue()) {
      return line(labels.get(0), collector);
    }
    Ending early = grammar.compounds.heading(collector);
    int open = in.openBrace("to open the curve's variables");
    List<Shape> shapes = new ArrayList<>();
    if (EquationParser.areNext(in)) {
      shapes.add(new EquationParser(grammar).equations(open));
    } else {
      do {
        shapes.add(shape());
        in.takeBelow(",");
      } while (!grammar.recovery.blockEnds(open));
    }
    return new Action.Curve(
        collector.grain, collector.action, List.copyOf(shapes), grammar.compounds.ending(early));
  }

  /** shape: variable ("," variable)* (":" expression | "{" point* "}") */
  private Shape shape() {
    List<Expression.Variable> variables = new ArrayList<>();
    do {
      in.skipLines();
      variables.add(grammar.operands.variable());
    } while (in.takeBelow(",") || in.peek() == '$');
    if (in.takeBelow(":")) {
      return new Shape.Along(List.copyOf(variables), grammar.expressions.expression(Spacing.LINE));
    }
    int open = in.openBrace("and the curve's points, or \":\" and a NIM");
    List<Shape.Point> points = new ArrayList<>();
    in.skipLines();
    do {
      points.add(point(variables.size(), points.isEmpty()));
      in.takeBelow(",");
    } while (!grammar.recovery.blockEnds(open));
    return new Shape.Points(List.copyOf(variables), List.copyOf(points));
  }

  /** point: [delay] "{" expression ("," expression)* "}" [type] */
  private Shape.Point point(int variables, boolean first) {
    if (!first && in.peek() == '{') {
      throw in.expected("the delay from the point before");
    }
    Extent delay = in.peek() == '{' || in.peek() == '}' ? null : grammar.durations.extent();
    int open = in.openBrace("and the values at this point");
    List<Expression> values = new ArrayList<>();
    do {
      values.add(grammar.expressions.expression(Spacing.FREE));
      if (values.size() == variables) {
        in.refuseDecimalComma();
      }
    } while (in.takeBelow(",") && in.skipLines() != '}');
    in.close(open);
    if (values.size() != variables) {
      in.findings.error(
          in.span(open),
          "this point needs one value for each variable: " + variables + ", not " + values.size());
    }
    in.takeBelow(",");
    in.skipLines();
    Expression type = in.peek() == '@' ? type() : null;
    return new Shape.Point(delay, List.copyOf(values), type);
  }

  /** type: "@type" [":="] expression | "@" interpolation; null if neither is next. */
  @Nullable Expression type() {
    Word name = in.name();
    if (in.takeKeyword("@type")) {
      in.take(":=");
      return in.peek() == '@' && isInterpolation(in.name())
          ? type()
          : grammar.expressions.expression(Spacing.ITEM);
    }
    return isInterpolation(name)
        ? new Expression.Literal(Value.of(name.key.substring(1)), in.take(name))
        : null;
  }

  private boolean isInterpolation(Word name) {
    String family = name.key.substring(1).replace("_in", "").replace("_out", "");
    return FAMILIES.contains(family) && in.ahead(name.text.length()) != '(';
  }

  /** line: receiver [value* ","] value* duration ("," value* duration)* */
  private Action line(Name receiver, AttributeCollector collector) {
    List<List<Extent>> rows = new ArrayList<>();
    do {
      rows.add(row());
      in.warnOfDecimalComma("starts another segment");
    } while (in.take(",") && !AttributeNames.seesOne(in));
    collector.readOnLine();
    int width = rows.get(rows.size() - 1).size() - 1;
    // Short curves to one receiver share variables, so one can start from the last one's value.
    String shared = "curve " + receiver.text();
    Span span = receiver.span();
    List<Expression.Variable> variables = new ArrayList<>();
    List<Expression> currentValues = new ArrayList<>();
    for (int i = 1; i <= width; i++) {
      Expression.Variable variable = new Expression.Variable("$" + shared + " " + i, span);
      variables.add(variable);
      currentValues.add(
          new Expression.Conditional(
              variable, variable, new Expression.Literal(Value.of(0.0), span), span));
    }
    collector.label(new Name(shared, span));
    List<Shape.Point> points = new ArrayList<>();
    if (rows.get(0).size() > width) {
      collector.before =
          new Action.Abort(List.of(new Expression.Literal(new Value.Symbol(shared), span)), null);
      points.add(new Shape.Point(null, List.copyOf(currentValues), null));
    }
    for (List<Extent> row : rows) {
      if (width == 0 || row.size() != (points.isEmpty() ? width : width + 1)) {
        throw new SyntaxError(
            row.get(0).amount().span(),
            "a short curve is written: curve receiver START, END DURATION");
      }
      List<Expression> values = new ArrayList<>();
      for (Extent value : row.subList(0, width)) {
        values.add(value.amount());
      }
      points.add(
          new Shape.Point(points.isEmpty() ? null : row.get(width), List.copyOf(values), null));
    }
    Action send =
        new Action.Send(
            new Expression.Literal(new Value.Symbol(receiver.text()), span),
            List.of(List.copyOf(variables)));
    Extent grain =
        new Extent(
            new Expression.Literal(Value.of(SHORT_GRAIN_MILLISECONDS), span),
            Extent.Unit.MILLISECONDS);
    if (collector.action != null) {
      throw new SyntaxError(span, "a short curve sends to its receiver, and has no @action");
    }
    return new Action.Curve(
        collector.grain != null ? collector.grain : grain,
        new Block(List.of(), List.of(plainStep(send, span))),
        List.of(new Shape.Points(List.copyOf(variables), List.copyOf(points))),
        Ending.NONE);
  }

  private List<Extent> row() {
    List<Extent> row = new ArrayList<>();
    do {
      int from = in.start();
      row.add(grammar.durations.withUnit(grammar.expressions.expression(Spacing.EXTENT), from));
    } while (!in.atEnd() && in.peek() != ',' && !AttributeNames.seesOne(in));
    return row;
  }
}
