package org.colla.syntax.grammar;

import java.util.ArrayList;
import java.util.List;
import org.colla.syntax.scanner.DecimalCommaCheck;
import org.colla.syntax.source.SyntaxError;
import org.colla.tree.Expression;
import org.colla.value.Operator;

/** Reads what follows the target of an assignment. */
final class AssignmentParser extends RuleParser {
  AssignmentParser(Grammar grammar) {
    super(grammar);
  }

  /** Whether an assignment operator, such as {@code :=} or {@code +=}, is next. */
  boolean seesOne() {
    return ":+-*/%".indexOf(in.peek()) >= 0 && in.ahead(1) == '=' && !in.seesLink();
  }

  /** several: variable ("," variable)+ ":=" expression ("," expression)* */
  Expression several(Expression first, int from, Spacing spacing) {
    List<Expression> targets = new ArrayList<>(List.of(first));
    while (in.take(",")) {
      targets.add(grammar.operands.variable());
    }
    Expression target = new Expression.TabOf(List.copyOf(targets), in.span(from));
    in.expect(":=", "and the values");
    List<Expression> values = new ArrayList<>();
    DecimalCommaCheck commas = new DecimalCommaCheck(in);
    do {
      values.add(grammar.expressions.expression(spacing));
    } while (in.sees(",") && commas.take());
    Expression value =
        values.size() == 1
            ? values.get(0)
            : new Expression.TabOf(List.copyOf(values), in.span(from));
    return new Expression.Assign(target, null, value, in.span(from));
  }

  /** one: target (":=" | "+=" | ...) expression; the target is read already. */
  Expression one(Expression target, int from, Spacing spacing) {
    char sign = in.peek();
    in.at += sign == '=' ? 1 : 2;
    int end = in.at;
    in.skipLines();
    Expression value;
    if ((CompoundParser.takesTime(in.word()) && "\n,)}".indexOf(in.after(in.word())) < 0)
        || grammar.timelines.seesOne(in.word())) {
      value = grammar.sequences.launchOne();
    } else if (in.atEnd() || grammar.expressions.isStatement(end)) {
      in.at = end;
      throw in.expected("a value to assign");
    } else {
      value = grammar.expressions.expression(spacing);
    }
    in.refuseDecimalComma();
    if (target instanceof Expression.Literal) {
      if (in.expanded.at(from) == '_') {
        return value;
      }
      throw new SyntaxError(
          target.span(), "only a variable can be assigned, and its name starts with $");
    }
    if (!(target instanceof Expression.Variable
        || target instanceof Expression.Field
        || target instanceof Expression.Property
        || target instanceof Expression.Index)) {
      throw new SyntaxError(
          target.span(), "only a variable, a field or an element of a tab can be assigned");
    }
    Operator operator = sign == '=' ? null : ExpressionParser.sign(sign, ' ', ' ');
    return new Expression.Assign(target, operator, value, in.span(from));
  }
}
