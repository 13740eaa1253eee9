package org.colla.syntax.grammar;

import org.colla.syntax.scanner.AttributeNames;
import org.colla.syntax.source.SyntaxError;
import org.colla.syntax.source.Word;
import org.colla.text.Span;
import org.colla.tree.Expression;
import org.colla.tree.Extent;
import org.colla.value.Operator;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/** Reads delays, periods and durations. */
final class DurationParser extends RuleParser {
  DurationParser(Grammar grammar) {
    super(grammar);
  }

  /** Whether an expression is next, and not a bare word, even one that starts with a digit. */
  boolean seesValue() {
    char c = in.peek();
    if (c == '$' || c == '(' || c == '[') {
      return true;
    }
    if (c == '@') {
      return !AttributeNames.seesOne(in);
    }
    Word word = in.word();
    return word.amount != null || isArithmetic(word) || OperandParser.opensValue(in, word);
  }

  /** Whether a word is arithmetic, such as {@code 1+1/2} or the {@code 2*} of {@code 2*$x}. */
  boolean isArithmetic(Word word) {
    char first = in.peek();
    if (!Word.isDigit(first) && first != '-' && first != '.') {
      return false;
    }
    int signs = 0;
    for (int i = 0; i < word.text.length(); i++) {
      char c = word.text.charAt(i);
      if ("+-*/%".indexOf(c) >= 0) {
        signs++;
      } else if (!Word.isDigit(c) && c != '.') {
        return false;
      }
    }
    boolean endsInOperator = "+-*/%".indexOf(in.ahead(word.text.length() - 1)) >= 0;
    return endsInOperator ? "$(@".indexOf(in.after(word)) >= 0 : signs > 0;
  }

  /** extent: expression ["s" | "ms"] */
  Extent extent() {
    Word word = in.word();
    if (word.amount == null || operatorFollows(word)) {
      int from = in.at;
      return withUnit(grammar.expressions.expression(Spacing.EXTENT), from);
    }
    Expression amount = new Expression.Literal(word.amount, in.take(word));
    in.refuseDecimalComma();
    return new Extent(amount, word.unit != null ? word.unit : unit());
  }

  private boolean operatorFollows(Word word) {
    char next = in.after(word);
    if (next != '*' && next != '+' && next != '-' && next != '/' && next != '%') {
      return false;
    }
    char second = in.expanded.at(in.expanded.afterSpaces(in.at + word.text.length()) + 1);
    return second == ' ' || next == '*' || second == '$' || second == '(';
  }

  /** Reads the unit after an amount, which began at {@code from}. */
  Extent withUnit(Expression amount, int from) {
    if (in.expanded.at(from) == '('
        && amount instanceof Expression.Binary binary
        && binary.operator() == Operator.DIVIDE
        && binary.left() instanceof Expression.Literal left
        && binary.right() instanceof Expression.Literal right
        && left.value() instanceof Value.Int numerator
        && right.value() instanceof Value.Int denominator
        && right.span().offset() > left.span().offset() + left.span().length() + 1
        && denominator.value() != 0
        && numerator.value() % denominator.value() != 0) {
      in.findings.warning(
          amount.span(),
          "with spaces this divides whole numbers, and is "
              + numerator.value() / denominator.value()
              + "; drop the spaces for a fraction");
    }
    return new Extent(amount, unit());
  }

  boolean seesUnit() {
    char c = in.peek();
    return (c == 's' || c == 'S' || c == 'm' || c == 'M')
        && (in.word().is("s") || in.word().is("ms"));
  }

  private Extent.Unit unit() {
    if (!seesUnit()) {
      return Extent.Unit.BEATS;
    }
    boolean seconds = in.word().is("s");
    in.at += seconds ? 1 : 2;
    return seconds ? Extent.Unit.SECONDS : Extent.Unit.MILLISECONDS;
  }

  /** bracketed: "[" expression ["s" | "ms" | "#"] "]" */
  Extent bracketed() {
    if (in.skipLines() != '[') {
      throw in.expected("a length between square brackets, such as [4], [2 s] or [8#]");
    }
    int open = in.at++;
    in.skipLines();
    int from = in.at;
    Extent extent = extent();
    if ("]#\n".indexOf(in.peek()) < 0) {
      // Between brackets a space ends nothing, so read it again as a whole expression.
      in.at = from;
      extent = withUnit(grammar.expressions.expression(Spacing.FREE), from);
    }
    if (extent.unit() == Extent.Unit.BEATS && in.take("#")) {
      extent = new Extent(extent.amount(), Extent.Unit.TIMES);
    }
    in.close(open);
    return extent;
  }

  /** Turns a division of two integer literals into a real. Returns null for anything else. */
  static @Nullable Expression ratio(
      Operator operator, Expression left, Expression right, Span span) {
    if (operator == Operator.DIVIDE
        && left instanceof Expression.Literal first
        && right instanceof Expression.Literal second
        && first.value() instanceof Value.Int numerator
        && second.value() instanceof Value.Int denominator) {
      if (denominator.value() == 0) {
        throw new SyntaxError(span, "this ratio divides by zero");
      }
      return new Expression.Literal(
          Value.of((double) numerator.value() / denominator.value()), span);
    }
    return null;
  }
}
