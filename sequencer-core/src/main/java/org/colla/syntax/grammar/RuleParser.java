package org.colla.syntax.grammar;

import org.colla.syntax.scanner.Scanner;
import org.colla.text.Span;
import org.colla.tree.Action;
import org.colla.tree.Attributes;
import org.colla.tree.Step;

/** Reads one group of the language's rules. It reaches the other groups through the grammar. */
abstract class RuleParser {
  final Grammar grammar;
  final Scanner in;

  RuleParser(Grammar grammar) {
    this.grammar = grammar;
    this.in = grammar.in;
  }

  /** A step with no delay and no attributes. */
  static Step plainStep(Action action, Span span) {
    return new Step(Step.Link.START, null, action, Attributes.NONE, span);
  }
}
