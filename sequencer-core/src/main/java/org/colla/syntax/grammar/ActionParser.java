package org.colla.syntax.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.colla.syntax.scanner.AttributeNames;
import org.colla.syntax.source.SyntaxError;
import org.colla.syntax.source.Word;
import org.colla.tree.Action;
import org.colla.tree.Expression;
import org.colla.tree.Extent;
import org.colla.tree.Name;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/** Decides which action is next, and reads assignments, assertions and aborts itself. */
final class ActionParser extends RuleParser {
  /** A value that was read as a delay, and turned out to begin the action. */
  private @Nullable Expression pendingValue;

  private int pendingStart;

  ActionParser(Grammar grammar) {
    super(grammar);
  }

  void resumeWith(Expression value, int from) {
    pendingValue = value;
    pendingStart = from;
  }

  /** Reads an action up to its trailing attributes, and gives the collector its place. */
  Action action(AttributeCollector collector) {
    if (pendingValue != null) {
      Expression value = pendingValue;
      pendingValue = null;
      return evaluate(value, pendingStart, collector);
    }
    int from = in.start();
    Word word = in.word();
    if (in.peek() == '{') {
      collector.at(in.expanded.span(from, from + 1));
      return grammar.compounds.group(collector);
    }
    if (in.peek() == '@') {
      return directive(collector);
    }
    Action keyed = keywordAction(word, collector);
    if (keyed != null) {
      return keyed;
    }
    if (seesValue(word)) {
      return evaluate(grammar.expressions.postfix(Spacing.ITEM), from, collector);
    }
    return grammar.messages.message(collector);
  }

  private boolean seesValue(Word word) {
    return switch (in.peek()) {
      case '$', '(', '[' -> true;
      case '"' -> in.expanded.at(in.expanded.afterString(in.at)) == '.';
      case '.' ->
          grammar.expressions.seesMember() && "($".indexOf(in.ahead(word.text.length())) >= 0;
      case '_' -> in.name().is("_") && in.after(in.name()) == ':';
      default -> OperandParser.isProcess(word) || OperandParser.opensValue(in, word);
    };
  }

  private @Nullable Action keywordAction(Word word, AttributeCollector collector) {
    return switch (word.key) {
      case "group", "gfwd" -> grammar.compounds.group(collector.after(word));
      case "loop", "lfwd" -> grammar.compounds.loop(collector.after(word));
      case "whenever" -> grammar.compounds.whenever(collector.after(word));
      case "if" -> grammar.compounds.choice(collector.after(word));
      case "switch" -> grammar.compounds.cases(collector.after(word));
      case "forall", "parfor" -> grammar.compounds.forAll(collector.after(word));
      case "curve", "cfwd" -> grammar.curves.curve(collector.after(word));
      case "timeline" ->
          grammar.timelines.seesOne(word)
              ? grammar.timelines.timeline(collector.after(word))
              : null;
      case "abort", "kill" -> abort(collector.after(word));
      case "oscsend" -> grammar.connections.oscSend(collector.after(word));
      case "oscrecv" -> grammar.connections.oscReceive(collector.after(word));
      case "osc_client" -> grammar.connections.oscClient(collector.after(word));
      case "oscon", "oscoff" -> new Action.OscSwitch(name(word, collector), word.is("oscon"));
      case "openoutfile" -> grammar.connections.openFile(collector.after(word));
      case "closefile" -> new Action.CloseFile(name(word, collector));
      case "let" -> {
        Expression assignment = let(Spacing.LINE);
        collector.at(assignment.span());
        yield new Action.Evaluate(assignment);
      }
      case "note", "chord", "trill", "multi", "event", "bpm" -> misplaced(word, collector);
      case "else" -> throw in.refuse("this \"else\" follows no \"if\"");
      case "case" -> throw in.refuse("this \"case\" stands in no \"switch\"");
      case "until", "while", "during" ->
          throw in.refuse("this \"" + word.text + "\" follows no group, loop or whenever");
      case "return" -> throw in.refuse("\"return\" stands only in a function");
      default -> null;
    };
  }

  /** Handles an event's keyword among actions. In lower case it is taken for a receiver. */
  private Action misplaced(Word word, AttributeCollector collector) {
    if (!word.text.equals(word.key)) {
      throw in.refuse(
          word.text
              + " belongs to the musician's part, so it can't follow a delay or stand between braces;"
              + " a receiver of that name is written in quotes");
    }
    Action message = grammar.messages.message(collector);
    in.findings.warning(
        collector.span(),
        "here this is a receiver, but on a line of its own outside braces it would be the musician's "
            + word.key.toUpperCase(Locale.ROOT)
            + "; write it in quotes");
    return message;
  }

  private Name name(Word keyword, AttributeCollector collector) {
    collector.at(in.take(keyword));
    return in.label("a name after " + keyword.text);
  }

  private Action directive(AttributeCollector collector) {
    int from = in.at;
    Word name = in.name();
    if (name.is("@assert")) {
      collector.at(in.take(name));
      return new Action.Assert(grammar.expressions.expression(Spacing.LINE));
    }
    if (name.is("@command")) {
      return grammar.messages.computed(collector.after(name));
    }
    if (AttributeNames.seesOne(in)) {
      throw in.refuse("attribute " + name.text + " follows no action on its line");
    }
    return evaluate(grammar.expressions.postfix(Spacing.ITEM), from, collector);
  }

  /** Reads an assignment or a call, whose first value is read already. */
  private Action evaluate(Expression first, int from, AttributeCollector collector) {
    Expression value = first;
    if (in.peek() == '[' || in.peek() == '(') {
      in.at = from;
      value = grammar.expressions.postfix(Spacing.LINE);
    }
    if (grammar.assignments.seesOne()) {
      value = grammar.assignments.one(value, from, Spacing.LINE);
    } else if (in.peek() == '=' && !in.seesLink()) {
      throw in.refuse("\"=\" compares; write \":=\" to assign");
    } else if (in.peek() == ',') {
      value = grammar.assignments.several(value, from, Spacing.LINE);
    } else if (value instanceof Expression.FunctionName function) {
      throw new SyntaxError(
          value.span(),
          "no macro "
              + function.name()
              + " is defined above, and a function is called with brackets"
              + in.findings.suggestion(function.name(), grammar.directives()));
    } else if (value instanceof Expression.ProcessName) {
      value = new Expression.Call(value, List.of(), value.span());
    } else if (value instanceof Expression.Variable
        || value instanceof Expression.Index
        || value instanceof Expression.Field
        || value instanceof Expression.Literal
        || value instanceof Expression.Binary
        || value instanceof Expression.TabOf) {
      throw new SyntaxError(
          value.span(),
          "expected an action, found a value; to send to a receiver that is computed, write @command(...)");
    }
    collector.at(value.span());
    return new Action.Evaluate(value);
  }

  /** let: "let" target ":=" expression */
  Expression let(Spacing spacing) {
    in.takeKeyword("let");
    int from = in.start();
    Expression target = grammar.expressions.postfix(Spacing.LINE);
    if (in.peek() == ',') {
      return grammar.assignments.several(target, from, spacing);
    }
    if (!grammar.assignments.seesOne() && (in.peek() != '=' || in.ahead(1) == '=')) {
      throw in.expected("\":=\" and a value");
    }
    return grammar.assignments.one(target, from, spacing);
  }

  /** abort: "abort" [delay] target ([","] target)* ["of" label] */
  private Action abort(AttributeCollector collector) {
    List<Expression> targets = new ArrayList<>();
    Name within = null;
    collector.readOnLine();
    int from = in.start();
    if (in.word().amount != null || in.peek() == '(' || OperandParser.opensValue(in, in.word())) {
      Extent delay = grammar.durations.extent();
      collector.delay = in.word().isEmpty() || in.word().is("of") ? null : delay;
      in.at = collector.delay == null ? from : in.at;
    }
    while (!in.atEnd() && !AttributeNames.seesOne(in) && in.peek() != '{' && in.peek() != ')') {
      if (!targets.isEmpty() && in.takeKeyword("of")) {
        within = in.label("the label of a group after \"of\"");
        break;
      }
      targets.add(target());
      in.take(",");
    }
    if (targets.isEmpty() && in.peek() == '\n') {
      in.findings.warning(collector.span(), "this names nothing to abort, so it does nothing");
    } else if (targets.isEmpty()) {
      throw in.expected("what to abort: a label, a process or a variable");
    }
    return new Action.Abort(List.copyOf(targets), within);
  }

  private Expression target() {
    if (in.peek() == '"' || (!in.word().isEmpty() && !seesValue(in.word()))) {
      Name label = in.label("a label");
      return new Expression.Literal(new Value.Symbol(label.text()), label.span());
    }
    return grammar.expressions.expression(Spacing.ITEM);
  }
}
