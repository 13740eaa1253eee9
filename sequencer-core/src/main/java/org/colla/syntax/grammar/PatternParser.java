package org.colla.syntax.grammar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.colla.score.Pitch;
import org.colla.syntax.source.SyntaxError;
import org.colla.syntax.source.Word;
import org.colla.text.Span;
import org.colla.tree.Clause;
import org.colla.tree.Declaration;
import org.colla.tree.Definition;
import org.colla.tree.Expression;
import org.colla.tree.Extent;
import org.colla.tree.Name;
import org.colla.value.Operator;
import org.colla.value.Value;

/** Reads temporal patterns. */
final class PatternParser extends RuleParser {
  PatternParser(Grammar grammar) {
    super(grammar);
  }

  /** pattern: "@pattern_def" name "{" (declaration | "@refractory" expression | clause)* "}" */
  Definition pattern(Name name) {
    Expression refractory = in.takeKeywordBelow("@refractory") ? refractory() : null;
    int open = in.openBrace("to open the pattern");
    List<Declaration> locals = new ArrayList<>();
    List<Clause> clauses = new ArrayList<>();
    while (in.skipLines() != '}' && in.peek() != 0) {
      if (in.name().is("@local")) {
        grammar.declarations.declare(locals, true);
      } else if (in.takeKeyword("@refractory")) {
        refractory = refractory();
      } else {
        clauses.add(clause());
      }
    }
    in.close(open);
    if (clauses.isEmpty()) {
      throw new SyntaxError(name.span(), "a pattern needs at least one Note, Event or State");
    }
    return new Definition.Pattern(name, List.copyOf(locals), refractory, List.copyOf(clauses));
  }

  /** Reads a refractory period, and returns it in seconds. */
  private Expression refractory() {
    in.take(":=");
    Extent extent = grammar.durations.extent();
    Span span = extent.amount().span();
    return extent.unit() == Extent.Unit.MILLISECONDS
        ? new Expression.Binary(
            Operator.DIVIDE, extent.amount(), new Expression.Literal(Value.of(1000.0), span), span)
        : extent.amount();
  }

  /**
   * clause: ["Before" "[" extent "]"] ("Note" pitch [duration] | ("Event" | "State") variables)
   * condition*
   */
  private Clause clause() {
    Extent before = in.takeKeyword("before") ? grammar.durations.bracketed() : null;
    in.skipLines();
    Word keyword = in.word();
    if (!keyword.is("note") && !keyword.is("event") && !keyword.is("state")) {
      throw in.expected("Note, Event or State in a pattern");
    }
    Span span = in.take(keyword);
    Clause.Kind kind = Clause.Kind.valueOf(keyword.key.toUpperCase(Locale.ROOT));
    List<Expression.Variable> watched = new ArrayList<>();
    Map<String, Expression> parts = new HashMap<>();
    if (kind == Clause.Kind.NOTE) {
      parts.put("value", pitch());
      if (grammar.durations.seesValue()) {
        parts.put("duration", grammar.durations.extent().amount());
      }
    } else {
      do {
        watched.add(grammar.operands.variable());
      } while (in.take(","));
    }
    Extent during = null;
    while (true) {
      in.skipLines();
      Word word = in.word();
      if (word.is("during")) {
        in.take(word);
        during = grammar.durations.bracketed();
      } else if (List.of("value", "where", "at", "start", "stop").contains(word.key)) {
        Span place = in.take(word);
        if (parts.put(
                word.is("at") ? "start" : word.key, grammar.expressions.expression(Spacing.LINE))
            != null) {
          throw new SyntaxError(place, "this clause has its \"" + word.text + "\" already");
        }
      } else {
        return new Clause(
            kind,
            before,
            List.copyOf(watched),
            parts.get("value"),
            parts.get("duration"),
            parts.get("where"),
            during,
            parts.get("start"),
            parts.get("stop"),
            span);
      }
    }
  }

  /** Reads a pitch. A literal one is converted to midicents. */
  private Expression pitch() {
    Word word = in.word();
    Pitch pitch = PitchParser.named(word.text);
    return pitch == null
        ? grammar.expressions.expression(Spacing.ITEM)
        : new Expression.Literal(Value.of(Math.round(pitch.midicents())), in.take(word));
  }
}
