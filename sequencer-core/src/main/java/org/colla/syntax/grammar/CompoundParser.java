package org.colla.syntax.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.colla.syntax.source.SyntaxError;
import org.colla.syntax.source.Word;
import org.colla.text.Span;
import org.colla.tree.Action;
import org.colla.tree.Block;
import org.colla.tree.Case;
import org.colla.tree.Declaration;
import org.colla.tree.Ending;
import org.colla.tree.Expression;
import org.colla.tree.Extent;
import org.colla.tree.Name;
import org.jspecify.annotations.Nullable;

/** Reads groups, loops, whenevers and choices. Each rule starts after its keyword. */
final class CompoundParser extends RuleParser {
  CompoundParser(Grammar grammar) {
    super(grammar);
  }

  /** Whether the word starts an action that takes time, even inside a function. */
  static boolean takesTime(Word word) {
    return switch (word.key) {
      case "group", "gfwd", "loop", "lfwd", "curve", "cfwd", "whenever" -> true;
      default -> false;
    };
  }

  /** group: ["group" [delay] [label] attributes] block ending */
  Action group(AttributeCollector collector) {
    if (grammar.durations.seesValue() && in.peek() != '@') {
      collector.delay = grammar.durations.extent();
    }
    label(collector);
    Ending early = heading(collector);
    return new Action.Group(grammar.sequences.block(), ending(early));
  }

  /** loop: "loop" [delay] [label] period attributes block ending */
  Action loop(AttributeCollector collector) {
    collector.readHeading();
    Extent first = period();
    label(collector);
    collector.readHeading();
    Extent second = period();
    collector.delay = second == null ? null : first;
    Extent period = second == null ? first : second;
    if (period == null) {
      throw in.expected("the loop's period");
    }
    Ending early = heading(collector);
    return new Action.Loop(period, grammar.sequences.block(), ending(early));
  }

  private @Nullable Extent period() {
    int end = in.at;
    in.skipLines();
    if (grammar.durations.seesValue() && (in.peek() != '@' || in.after(in.name()) == '(')) {
      return grammar.durations.extent();
    }
    in.at = end;
    return null;
  }

  /** whenever: "whenever" [label] (condition | pattern) attributes block ending */
  Action whenever(AttributeCollector collector) {
    if (!seesPattern()) {
      label(collector);
    }
    collector.readHeading();
    in.skipLines();
    if (seesPattern()) {
      Word word = in.word();
      Name pattern =
          new Name("pattern::" + word.text.substring("pattern::".length()), in.take(word));
      Ending early = heading(collector);
      return new Action.WheneverPattern(pattern, grammar.sequences.block(), ending(early));
    }
    Expression condition = condition();
    Ending early = heading(collector);
    return new Action.Whenever(condition, grammar.sequences.block(), ending(early));
  }

  private boolean seesPattern() {
    return in.word().key.startsWith("pattern::");
  }

  /** Reads the label after a keyword, if there is one. It may be on a line of its own. */
  void label(AttributeCollector collector) {
    int end = in.at;
    boolean below = in.peek() == '\n';
    in.skipLines();
    Word word = in.word();
    boolean named =
        in.peek() == '"'
            || (!word.isEmpty()
                && !grammar.durations.seesValue()
                && !isEnding(word)
                && !seesPattern());
    if (named
        && (!below || "{@(".indexOf(in.expanded.charAfterLines(in.at + word.text.length())) >= 0)) {
      collector.label(in.label("a label"));
    } else {
      in.at = end;
    }
  }

  private static boolean isEnding(Word word) {
    return word.is("until") || word.is("while") || word.is("during");
  }

  /** Reads the attributes before a body, and returns any end clause among them. */
  Ending heading(AttributeCollector collector) {
    collector.readHeading();
    Ending early = ending(Ending.NONE);
    collector.readHeading();
    return early;
  }

  /** ending: ("until" condition | "while" condition | "during" "[" extent "]")* */
  Ending ending(Ending early) {
    Ending ending = early;
    while (true) {
      int end = in.at;
      in.skipLines();
      Word word = in.word();
      if (!isEnding(word)) {
        in.at = end;
        return ending;
      }
      Span span = in.take(word);
      if (word.is("during") ? ending.during() != null : ending.until() != null) {
        throw new SyntaxError(
            span, "an action has at most one \"during\", and one \"until\" or \"while\"");
      }
      if (word.is("during")) {
        ending = new Ending(ending.until(), grammar.durations.bracketed());
      } else {
        Expression condition = condition();
        ending =
            new Ending(
                word.is("until") ? condition : new Expression.Not(condition, condition.span()),
                ending.during());
      }
    }
  }

  Expression condition() {
    if (in.skipLines() == '{') {
      throw in.expected("a condition between brackets");
    }
    return grammar.expressions.expression(Spacing.LINE);
  }

  Action choice(AttributeCollector collector) {
    return new Action.Choice(null, ifCases(collector::readHeading, grammar.sequences::block));
  }

  /** choice: "if" condition heading body ("else" "if" condition heading body)* ["else" body] */
  <T> List<Case<T>> ifCases(Runnable heading, Supplier<T> body) {
    List<Case<T>> cases = new ArrayList<>();
    do {
      Expression test = condition();
      heading.run();
      cases.add(new Case<>(test, body.get()));
      if (!in.takeKeywordBelow("else")) {
        return List.copyOf(cases);
      }
    } while (in.takeKeywordBelow("if"));
    cases.add(new Case<>(null, body.get()));
    return List.copyOf(cases);
  }

  /** cases: "switch" [expression] attributes "{" ("case" expression ":" statement*)* "}" */
  Action cases(AttributeCollector collector) {
    collector.readHeading();
    Expression selector = in.skipLines() == '{' ? null : condition();
    collector.readHeading();
    int open = in.openBrace("to open the cases");
    List<Case<Block>> cases = new ArrayList<>();
    while (!grammar.recovery.blockEnds(open)) {
      cases.add(new Case<>(caseTest(), grammar.sequences.statements(open, true)));
    }
    return new Action.Choice(selector, List.copyOf(cases));
  }

  /** Reads {@code case TEST:} and returns the test, or null for {@code default:}. */
  @Nullable Expression caseTest() {
    if (seesDefault()) {
      in.at += "default".length();
      in.take(":");
      return null;
    }
    if (!in.takeKeyword("case")) {
      throw in.expected("\"case\"");
    }
    Expression test = grammar.expressions.expression(Spacing.LINE);
    in.expect(":", "after the case");
    return test;
  }

  private boolean seesDefault() {
    return in.name().is("default") && in.after(in.name()) == ':';
  }

  boolean caseEnds() {
    return in.skipLines() == '}'
        || in.word().is("case")
        || seesDefault()
        || grammar.recovery.isCutShort();
  }

  /** forAll: "forall" [label] iterators source attributes block */
  Action forAll(AttributeCollector collector) {
    label(collector);
    collector.readHeading();
    List<Declaration> variables = iterators();
    Expression source = grammar.containers.source(Spacing.LINE);
    collector.readHeading();
    return new Action.ForAll(variables, source, grammar.sequences.block());
  }

  List<Declaration> iterators() {
    int from = in.at;
    List<Declaration> variables = grammar.containers.iterators();
    if (variables.isEmpty()) {
      in.at = from;
      throw in.refuse("expected a variable and \"in\", as in forall $x in $tab { ... }");
    }
    return variables;
  }
}
