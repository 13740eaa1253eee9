package org.colla.syntax.source;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import org.colla.text.Span;

/** Tracks the {@code #if}, {@code #else} and {@code #endif} of one file or macro. */
final class IfBlocks {
  private final ExpandedText text;
  private final FindingList findings;
  private final Deque<Span> open = new ArrayDeque<>();

  IfBlocks(ExpandedText text, FindingList findings) {
    this.text = text;
    this.findings = findings;
  }

  /** Where reading goes on after an {@code #if} whose line ends at {@code end}. */
  int enter(boolean holds, int end, Span place) {
    open.push(place);
    return holds ? end : skip(end);
  }

  /** Where reading goes on after an {@code #else} or {@code #endif} that ends at {@code from}. */
  int elseOrEnd(String directive, int from, Span place) {
    if (open.isEmpty()) {
      throw new SyntaxError(place, "this " + directive + " has no #if");
    }
    if (directive.equals("#else")) {
      return skip(from);
    }
    open.pop();
    return from;
  }

  void end() {
    for (Span place : open) {
      findings.error(place, "this #if has no #endif");
    }
  }

  /** The index after the {@code #else} or {@code #endif} that ends this block. */
  private int skip(int from) {
    int depth = 0;
    for (int i = text.indexOf("#", from); i < text.length(); i = text.indexOf("#", i + 1)) {
      int end = text.afterName(i + 1);
      String word = text.beginsLine(i) ? text.slice(i, end).toLowerCase(Locale.ROOT) : "";
      if (word.equals("#if")) {
        depth++;
      } else if (word.equals("#else") && depth == 0) {
        return end;
      } else if (word.equals("#endif") && depth-- == 0) {
        open.pop();
        return end;
      }
    }
    return text.length();
  }
}
