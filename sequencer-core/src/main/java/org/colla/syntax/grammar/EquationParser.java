package org.colla.syntax.grammar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.colla.syntax.scanner.Scanner;
import org.colla.syntax.source.SyntaxError;
import org.colla.syntax.source.Word;
import org.colla.text.Span;
import org.colla.tree.Declaration;
import org.colla.tree.Expression;
import org.colla.tree.Shape;
import org.colla.value.Operator;
import org.colla.value.Value;

/** Reads the body of one differential curve. */
final class EquationParser extends RuleParser {
  private final List<Expression.Variable> variables = new ArrayList<>();
  private final List<Expression> rates = new ArrayList<>();
  private final Map<String, Expression> starts = new HashMap<>();
  private final List<Shape.Crossing> crossings = new ArrayList<>();

  EquationParser(Grammar grammar) {
    super(grammar);
  }

  static boolean areNext(Scanner in) {
    return in.skipLines() == '$'
        ? "'=".indexOf(in.after(in.name())) >= 0
        : !in.name().isEmpty() && in.after(in.name()) == '=';
  }

  /** equations: (variable ["'"] "=" expression | crossing | setting)* "}" */
  Shape equations(int open) {
    while (!grammar.recovery.blockEnds(open)) {
      if (in.peek() == '$') {
        equation();
      } else if (in.takeKeyword("whenever")) {
        crossing();
      } else {
        setting();
      }
      in.take(",");
    }
    if (variables.isEmpty()) {
      throw new SyntaxError(
          in.expanded.span(open, open + 1),
          "a differential curve needs an equation, such as $x' = -$x");
    }
    List<Expression> firsts = new ArrayList<>();
    for (Expression.Variable variable : variables) {
      Expression first = starts.get(variable.name());
      if (first == null) {
        throw new SyntaxError(
            variable.span(), "this curve needs a first value, as in " + variable.name() + " = 0");
      }
      firsts.add(first);
    }
    return new Shape.Differential(
        List.copyOf(variables), List.copyOf(firsts), List.copyOf(rates), List.copyOf(crossings));
  }

  private void equation() {
    Expression.Variable variable = grammar.operands.variable();
    boolean rate = in.take("'");
    if (in.peek() == '\'') {
      throw in.refuse(
          "only first derivatives are written; give "
              + variable.name()
              + "' a variable of its own");
    }
    if (!in.take(":=")) {
      in.expect("=", "and a value");
    }
    Expression value = grammar.expressions.expression(Spacing.LINE);
    if (rate) {
      variables.add(variable);
      rates.add(
          value instanceof Expression.Index index && index.tab() instanceof Expression.FunctionName
              ? callWithOutputTab(index, variable)
              : value);
    } else {
      starts.put(variable.name(), value);
    }
  }

  /** {@code @f[a, b]} calls a function that writes the rates into one more argument, a tab. */
  private static Expression callWithOutputTab(Expression.Index call, Expression.Variable variable) {
    Span span = call.span();
    Expression.Variable tab = new Expression.Variable("$the rates", span);
    List<Expression.Argument> arguments = new ArrayList<>();
    for (Expression argument : call.indices()) {
      arguments.add(new Expression.Argument(null, argument));
    }
    arguments.add(new Expression.Argument(null, tab));
    Expression zeros =
        new Expression.Binary(
            Operator.TIMES, variable, new Expression.Literal(Value.of(0.0), span), span);
    return new Expression.Body(
        List.of(new Declaration(tab.name(), zeros, span)),
        List.of(new Expression.Call(call.tab(), List.copyOf(arguments), span), tab),
        span);
  }

  /** crossing: "whenever" expression ("=>=" | "=<=" | "==") expression block */
  private void crossing() {
    int from = in.start();
    Expression left = grammar.expressions.expression(Spacing.ITEM);
    boolean rising = !in.sees("=<=");
    boolean falling = !in.sees("=>=");
    if (!in.take("=>=") && !in.take("=<=") && !in.take("==") && !in.take("=")) {
      throw in.expected("\"=>=\", \"=<=\" or \"==\", and the value that is crossed");
    }
    Expression right = grammar.expressions.expression(Spacing.LINE);
    Expression gap = new Expression.Binary(Operator.MINUS, left, right, in.span(from));
    crossings.add(new Shape.Crossing(gap, rising, falling, grammar.sequences.block()));
  }

  private void setting() {
    Word name = in.name();
    if (name.isEmpty() || in.after(name) != '=') {
      throw in.expected("an equation, such as $x' = -$x");
    }
    in.findings.noteOnce(in.take(name), "the settings of IRCAM's equation solver do nothing here");
    in.take("=");
    grammar.expressions.expression(Spacing.LINE);
  }
}
