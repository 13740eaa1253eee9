package org.colla.text;

/** Shows a line of a source with carets under a span, safely for a terminal. */
final class Excerpt {
  private static final int BEFORE = 60;
  private static final int WIDTH = 120;

  private Excerpt() {}

  static String of(Span span) {
    Source source = span.source();
    int start = source.startOf(span.line());
    int end = source.endOf(span.line());
    int at = Math.min(span.offset(), end);
    int from = end - start > WIDTH ? Math.max(start, at - BEFORE) : start;
    int to = Math.min(end, from + WIDTH);
    String before = (from > start ? "..." : "") + printable(source.text().substring(from, at));
    String rest = printable(source.text().substring(at, to)) + (to < end ? "..." : "");
    String marked = source.text().substring(at, at + Math.min(to - at, span.length()));
    return (before + rest).stripTrailing()
        + "\n"
        + " ".repeat(width(before))
        + "^".repeat(Math.max(1, width(printable(marked))));
  }

  /** Replaces the characters that could move a terminal's cursor. */
  static String printable(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\t') {
        shown.append("    ");
      } else if (Character.isISOControl(c) || Character.getType(c) == Character.FORMAT) {
        shown.append('\uFFFD');
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }

  private static int width(String text) {
    int columns = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!Character.isLowSurrogate(c) && Character.getType(c) != Character.NON_SPACING_MARK) {
        columns += Character.isIdeographic(c) ? 2 : 1;
      }
    }
    return columns;
  }
}
