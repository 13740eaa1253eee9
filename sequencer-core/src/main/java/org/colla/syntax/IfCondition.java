package org.colla.syntax;

import java.util.Set;
import org.colla.library.Library;
import org.colla.syntax.grammar.Grammar;
import org.colla.syntax.scanner.Scanner;
import org.colla.syntax.source.ExpandedText;
import org.colla.syntax.source.FindingList;
import org.colla.syntax.source.SyntaxError;
import org.colla.tree.Expression;
import org.colla.value.Fault;
import org.colla.value.Operator;
import org.colla.value.Value;
import org.colla.value.Values;

/** Evaluates the test of an {@code #if}, given the functions defined above it. */
record IfCondition(Set<String> functions, FindingList findings) {

  boolean holds(ExpandedText test) {
    Scanner in = new Scanner(test, findings);
    try {
      Expression expression = new Grammar(in, Set.of()).expression();
      if (in.skipLines() != 0) {
        throw in.expected("the end of the line");
      }
      return Values.isTrue(value(expression));
    } catch (SyntaxError error) {
      findings.add(error.finding);
    } catch (Fault fault) {
      findings.error(test.span(1, test.length()), String.valueOf(fault.getMessage()));
    }
    return false;
  }

  private Value value(Expression expression) {
    if (expression instanceof Expression.Literal literal) {
      return literal.value();
    }
    if (expression instanceof Expression.FunctionName function) {
      return Value.of(
          functions.contains(function.name()) || Library.find(function.name()).isPresent());
    }
    if (expression instanceof Expression.Not not) {
      return Operator.not(value(not.operand()));
    }
    if (expression instanceof Expression.Negate negate) {
      return Operator.negate(value(negate.operand()));
    }
    if (expression instanceof Expression.Binary binary) {
      return binary.operator().apply(value(binary.left()), value(binary.right()));
    }
    findings.warning(
        expression.span(), "this has no value while the score is read, so #if takes it as false");
    return Value.of(false);
  }
}
