package org.colla.syntax.grammar;

import java.util.ArrayList;
import java.util.List;
import org.colla.syntax.scanner.DecimalCommaCheck;
import org.colla.syntax.source.ExpandedText;
import org.colla.syntax.source.SyntaxError;
import org.colla.syntax.source.Word;
import org.colla.tree.Declaration;
import org.colla.tree.Expression;
import org.colla.tree.Extent;
import org.colla.value.Operator;

/** Reads tabs, maps and NIMs, and the ranges that index or fill them. */
final class ContainerParser extends RuleParser {
  ContainerParser(Grammar grammar) {
    super(grammar);
  }

  private Expression free() {
    return grammar.expressions.expression(Spacing.FREE);
  }

  /** tab: "[" (expression ",")* "]" | comprehension; past: "[" extent "]" ":" variable */
  Expression tabOrPast() {
    int open = in.start();
    if (seesPast(open)) {
      Extent ago = grammar.durations.bracketed();
      in.take(":");
      return new Expression.Past(
          ago, grammar.operands.variable(), Expression.Past.Reading.VALUE, in.span(open));
    }
    in.at++;
    List<Expression> items = new ArrayList<>();
    DecimalCommaCheck commas = new DecimalCommaCheck(in);
    while (in.skipLines() != ']') {
      items.add(free());
      if (items.size() == 1 && in.takeBelow("|")) {
        return comprehension(items.get(0), open);
      }
      if (!commas.take()) {
        break;
      }
    }
    in.close(open);
    return new Expression.TabOf(List.copyOf(items), in.span(open));
  }

  /** The colon of a history touches its bracket, unlike that of {@code c ? [1] : $t}. */
  private boolean seesPast(int open) {
    int depth = 0;
    for (int i = open; i < open + 200 && in.expanded.at(i) != '\n'; i++) {
      char c = in.expanded.at(i);
      depth += c == '[' ? 1 : c == ']' ? -1 : 0;
      if (c == ',' && depth == 1) {
        return false;
      }
      if (depth == 0) {
        int colon = in.expanded.afterSpaces(i + 1);
        boolean counted = in.expanded.at(in.expanded.trimmed(open, i) - 1) == '#';
        return i > open + 1
            && (colon == i + 1 || counted)
            && in.expanded.at(colon) == ':'
            && in.expanded.charAfterSpaces(colon + 1) == '$';
      }
    }
    return false;
  }

  /** comprehension: "[" expression "|" [iterators] source ["," expression] "]" */
  private Expression comprehension(Expression item, int open) {
    int from = in.at;
    List<Declaration> variables = iterators();
    in.at = variables.isEmpty() ? from : in.at;
    Expression source = source(Spacing.FREE);
    Expression filter = in.takeBelow(",") ? free() : null;
    in.close(open);
    return new Expression.Comprehension(item, variables, source, filter, in.span(open));
  }

  /** iterators: variable ["," variable] "in"; none if they are not next. */
  List<Declaration> iterators() {
    List<Declaration> variables = new ArrayList<>();
    while (variables.size() < 2 && in.skipLines() == '$') {
      Expression.Variable variable = grammar.operands.variable();
      variables.add(new Declaration(variable.name(), null, variable.span()));
      if (in.takeKeywordBelow("in")) {
        return List.copyOf(variables);
      }
      if (!in.take(",")) {
        break;
      }
    }
    return List.of();
  }

  /** source: expression [".." expression] [":" expression] */
  Expression source(Spacing spacing) {
    in.skipLines();
    int from = in.at;
    Expression first = grammar.expressions.expression(spacing);
    Expression last = in.takeBelow("..") ? grammar.expressions.expression(spacing) : null;
    Expression step = in.takeBelow(":") ? grammar.expressions.expression(spacing) : null;
    if (last != null) {
      return new Expression.Range(first, last, step, in.span(from));
    }
    return step == null ? first : new Expression.Range(null, first, step, in.span(from));
  }

  /** indices: "[" index ("," index)* "]" */
  List<Expression> indices() {
    int open = in.start();
    in.at++;
    List<Expression> indices = new ArrayList<>();
    do {
      indices.add(index());
    } while (in.takeBelow(","));
    in.close(open);
    return List.copyOf(indices);
  }

  /** index: expression | [expression] ".." [expression] [":" expression] */
  private Expression index() {
    in.skipLines();
    int from = in.at;
    Expression first = in.sees("..") ? null : free();
    if (!in.takeBelow("..") && first != null) {
      return first;
    }
    Expression last = "],:".indexOf(in.skipLines()) >= 0 ? null : free();
    Expression step = in.takeBelow(":") ? free() : null;
    return new Expression.Range(first, last, step, in.span(from));
  }

  /** map: "MAP" "{" (("(" expression "," expression ")" | expression "->" expression) ",")* "}" */
  Expression.MapOf map(int from) {
    int open = in.at++;
    List<Expression> keys = new ArrayList<>();
    List<Expression> values = new ArrayList<>();
    while (in.skipLines() != '}') {
      int pair = in.at;
      if (in.peek() == '(' && holdsComma(pair)) {
        in.at++;
        keys.add(free());
        in.expect(",", "between a key and its value");
        values.add(free());
        in.close(pair);
      } else {
        keys.add(free());
        in.expect("->", "between a key and its value");
        values.add(free());
      }
      if (!in.takeBelow(",") && in.expanded.charAfterLines(in.at) != '(') {
        break;
      }
    }
    in.close(open);
    return new Expression.MapOf(List.copyOf(keys), List.copyOf(values), in.span(from));
  }

  private boolean holdsComma(int open) {
    ExpandedText text = in.expanded;
    int depth = 0;
    for (int i = open; i < text.length(); i = text.at(i) == '"' ? text.afterString(i) : i + 1) {
      char c = text.at(i);
      depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
      if (depth == 0 || (depth == 1 && c == ',')) {
        return depth == 1;
      }
    }
    return true;
  }

  /** imap: "IMAP" and a map's braces. It is the NIM of straight lines through those points. */
  Expression interpolatedMap(int from) {
    Expression.MapOf points = map(from);
    List<Expression> xs = points.keys();
    if (xs.isEmpty()) {
      throw new SyntaxError(points.span(), "an IMAP needs at least one point");
    }
    List<Expression.Segment> segments = new ArrayList<>();
    for (int i = 1; i < xs.size(); i++) {
      Expression length =
          new Expression.Binary(Operator.MINUS, xs.get(i), xs.get(i - 1), xs.get(i).span());
      segments.add(new Expression.Segment(null, length, points.values().get(i), null));
    }
    return new Expression.NimOf(
        xs.get(0), points.values().get(0), List.copyOf(segments), points.span());
  }

  /** nim: "NIM" "{" (x y ([","] length end [type])* | x ("," start length end [type])+) "}" */
  Expression nim(int from) {
    int open = in.at++;
    Expression x = item(Spacing.EXTENT);
    boolean comma = in.takeBelow(",");
    Expression y = item(Spacing.ITEM);
    boolean discontinuous = comma && !in.atEnd() && in.peek() != ',';
    List<Expression.Segment> segments = new ArrayList<>();
    in.takeBelow(",");
    while (in.skipLines() != '}' && in.peek() != 0) {
      Expression start = discontinuous && !segments.isEmpty() ? item(Spacing.ITEM) : null;
      Expression length = item(Spacing.EXTENT);
      Expression end = item(Spacing.ITEM);
      Expression type = in.peek() == '@' ? grammar.curves.type() : null;
      if (type == null && !in.atEnd() && in.peek() != ',' && !Word.isDigit(in.peek())) {
        type = item(Spacing.ITEM);
      }
      segments.add(new Expression.Segment(start, length, end, type));
      in.takeBelow(",");
    }
    in.close(open);
    return new Expression.NimOf(x, y, List.copyOf(segments), in.span(from));
  }

  private Expression item(Spacing spacing) {
    in.skipLines();
    return grammar.expressions.expression(spacing);
  }
}
