package org.colla.syntax.grammar;

import java.util.ArrayList;
import java.util.List;
import org.colla.protocol.ControlCommand;
import org.colla.syntax.scanner.AttributeNames;
import org.colla.syntax.source.SyntaxError;
import org.colla.syntax.source.Word;
import org.colla.text.Span;
import org.colla.tree.Action;
import org.colla.tree.Box;
import org.colla.tree.Box.Range;
import org.colla.tree.Box.Trigger;
import org.colla.tree.Expression;
import org.colla.tree.Extent;
import org.colla.tree.Name;
import org.colla.value.Value;

/** Reads timelines and their boxes. The words of a clause are keywords only here. */
final class TimelineParser extends RuleParser {
  private static final List<String> CLAUSES =
      List.of(
          "box", "branch", "after", "lasts", "ends", "starts", "stops", "on", "when", "repeats");

  /** The timelines met so far, at any depth. */
  final List<Box> read = new ArrayList<>();

  TimelineParser(Grammar grammar) {
    super(grammar);
  }

  /** Whether a timeline is next. With no body, {@code timeline} is a receiver like any other. */
  boolean seesOne(Word keyword) {
    if (!keyword.is("timeline")) {
      return false;
    }
    int from = in.start();
    in.at += keyword.text.length();
    boolean seen = in.peek() == '{' || (skipName() && seesBody());
    in.at = from;
    return seen;
  }

  private boolean skipName() {
    Word name = in.word();
    if (in.peek() == '"') {
      in.at = in.expanded.afterString(in.at);
      return true;
    }
    boolean named = !name.isEmpty() && !OperandParser.opensValue(in, name);
    in.at += name.text.length();
    return named;
  }

  private boolean seesBody() {
    if (AttributeNames.seesOne(in)) {
      while (!in.atEnd() && in.peek() != '{') {
        in.at = in.peek() == '"' ? in.expanded.afterString(in.at) : in.at + 1;
      }
    }
    if (in.peek() == '{') {
      return true;
    }
    // Braces below a message are a group, unless they start with a timeline's clause.
    if (!in.takeBelow("{")) {
      return false;
    }
    in.skipLines();
    Word first = in.word();
    in.at += first.text.length();
    return switch (first.key) {
      case "box", "on" -> skipName() && in.skipLines() == '{';
      case "starts", "stops" -> in.word().is("on");
      case "ends" -> in.word().is("after");
      default -> CLAUSES.contains(first.key);
    };
  }

  /** timeline: "timeline" label attributes clauses */
  Action timeline(AttributeCollector collector) {
    int from = in.start();
    BoxBuilder builder = new BoxBuilder("timeline", in.label("the timeline's name"), in.findings);
    collector.label(builder.name);
    collector.readHeading();
    clauses(builder, () -> clause(builder));
    Box box = RelationResolver.resolve(builder, in.findings);
    read.add(box);
    return new Action.Timeline(box, in.expanded.slice(from, in.at).hashCode());
  }

  private void clauses(BoxBuilder box, Runnable clause) {
    Runnable namingTheBox =
        () -> {
          try {
            clause.run();
          } catch (SyntaxError error) {
            box.hasSyntaxError = true;
            throw new SyntaxError(error.finding.span(), box + ": " + error.finding.cause());
          }
        };
    grammar.recovery.readBlock(in.openBrace("to open " + box), false, false, namingTheBox);
  }

  private void clause(BoxBuilder box) {
    Word word = in.word();
    if (!CLAUSES.contains(word.key)) {
      String hint = in.findings.suggestion(word.key, CLAUSES);
      throw in.refuse(
          "expected a clause, such as \"after\", \"lasts\" or \"box\""
              + (hint.isEmpty() ? "; actions stand in \"on start { }\"" : hint));
    }
    Span span = in.take(word);
    switch (word.key) {
      case "box" -> box.branches.add(List.of(child(box)));
      case "branch" -> branch(box, span);
      case "after" -> box.after.add(relation());
      case "ends" -> {
        keyword("after");
        box.endsAfter.add(relation());
      }
      case "lasts" -> box.lasts = box.once("lasts", span, range());
      case "starts" -> box.startsOn = box.once("starts on", span, triggerAfter("on"));
      case "stops" -> box.stopsOn = box.once("stops on", span, triggerAfter("on"));
      case "when" ->
          box.when = box.once("when", span, grammar.expressions.expression(Spacing.LINE));
      case "repeats" -> repeats(box, span);
      default -> handler(box, span);
    }
  }

  /** box: "box" label clauses */
  private int child(BoxBuilder around) {
    BoxBuilder box = new BoxBuilder("box", in.label("the box's name"), in.findings);
    clauses(box, () -> clause(box));
    around.children.add(box);
    return around.children.size() - 1;
  }

  /** branch: "branch" "{" box* "}" */
  private void branch(BoxBuilder around, Span span) {
    List<Integer> alternatives = new ArrayList<>();
    clauses(
        around,
        () -> {
          if (!in.takeKeyword("box")) {
            throw in.refuse("a branch holds boxes, and nothing else");
          }
          alternatives.add(child(around));
        });
    if (alternatives.size() < 2) {
      around.warn(span, "a branch needs two boxes or more to choose from");
    }
    if (!alternatives.isEmpty()) {
      around.branches.add(List.copyOf(alternatives));
    }
  }

  /** handler: "on" ("start" | "stop") block */
  private void handler(BoxBuilder box, Span span) {
    if (in.takeKeyword("start")) {
      box.onStart = box.once("on start", span, grammar.sequences.block());
    } else if (in.takeKeyword("stop")) {
      box.onStop = box.once("on stop", span, grammar.sequences.block());
    } else {
      throw in.expected("\"start\" or \"stop\"");
    }
  }

  /** repeats: "repeats" [expression] ["until" trigger] */
  private void repeats(BoxBuilder box, Span span) {
    box.once("repeats", span, span);
    if (!in.word().is("until")) {
      if (!grammar.durations.seesValue()) {
        throw in.expected("a count, or \"until\" and a trigger");
      }
      box.repeats = grammar.expressions.expression(Spacing.EXTENT);
    }
    if (in.word().is("until")) {
      box.until = triggerAfter("until");
    }
  }

  /** relation: ("start" | label | label ".start") range */
  private BoxBuilder.NamedRelation relation() {
    Name point = in.label("\"start\", or the name of a box");
    boolean fromStart = point.text().endsWith(".start");
    if (fromStart) {
      point = new Name(point.text().substring(0, point.text().lastIndexOf('.')), point.span());
    }
    return new BoxBuilder.NamedRelation(point, fromStart || in.takeKeyword(".start"), range());
  }

  /** range: extent | "[" extent "," (extent | "inf") "]" */
  private Range range() {
    if (in.peek() != '[') {
      Extent delay = delay();
      in.refuseDecimalComma();
      return new Range(delay, delay, false);
    }
    int open = in.at++;
    Extent min = delay();
    in.expect(",", "between the minimum and the maximum");
    Extent max = in.takeKeyword("inf") ? null : delay();
    in.close(open);
    return new Range(min, max, true);
  }

  private Extent delay() {
    Word word = in.word();
    if (word.amount != null && in.after(word) == ',') {
      // The comma in [1,4] separates the two bounds, and is not a decimal comma.
      Extent.Unit unit = word.unit == null ? Extent.Unit.BEATS : word.unit;
      return new Extent(new Expression.Literal(word.amount, in.take(word)), unit);
    }
    if (!grammar.durations.seesValue()) {
      throw in.expected("a delay, such as 0, 2 or 1.5 s");
    }
    return grammar.durations.extent();
  }

  /** trigger: word | string literal* | expression */
  private Trigger triggerAfter(String keyword) {
    keyword(keyword);
    if ("($@!".indexOf(in.peek()) >= 0) {
      return new Trigger.Condition(grammar.expressions.expression(Spacing.LINE));
    }
    Name name = in.label("a trigger: a name, an OSC address in quotes, or a condition in brackets");
    if (!name.text().startsWith("/")) {
      return new Trigger.Named(name.text());
    }
    if (name.text().startsWith(ControlCommand.PREFIX)) {
      throw new SyntaxError(
          name.span(),
          "addresses under /colla/ are commands; for /colla/trigger, write the name alone");
    }
    List<Value> arguments = new ArrayList<>();
    while (!in.atEnd()) {
      Expression argument = grammar.messages.argument();
      if (!(argument instanceof Expression.Literal literal)) {
        throw new SyntaxError(argument.span(), "a trigger's arguments are numbers and words");
      }
      arguments.add(literal.value());
    }
    return new Trigger.Osc(name.text(), List.copyOf(arguments));
  }

  private void keyword(String wanted) {
    if (!in.takeKeyword(wanted)) {
      throw in.expected('"' + wanted + '"');
    }
  }
}
