package org.colla.text;

import java.util.Locale;

/** An error, a warning or a note about a place in a file. */
public record Finding(Severity severity, Span span, String cause) {
  /** An error stops a score from loading; a warning or a note does not. */
  public enum Severity {
    ERROR,
    WARNING,
    NOTE
  }

  public static Finding error(Span span, String cause) {
    return new Finding(Severity.ERROR, span, cause);
  }

  public static Finding warning(Span span, String cause) {
    return new Finding(Severity.WARNING, span, cause);
  }

  public static Finding note(Span span, String cause) {
    return new Finding(Severity.NOTE, span, cause);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** The place and the cause on one line, as compilers print them. */
  public String headline() {
    return Excerpt.printable(
        span.place() + ": " + severity.name().toLowerCase(Locale.ROOT) + ": " + cause);
  }

  /** The headline, the line with a caret under it, and each place that brought that line in. */
  public String render() {
    StringBuilder text = new StringBuilder(headline()).append('\n').append(Excerpt.of(span));
    Span last = span;
    for (Span origin = span.origin(); origin != null; origin = origin.origin()) {
      // A recursive macro would repeat the same note at every level.
      if (origin.offset() != last.offset() || !origin.source().equals(last.source())) {
        boolean inserted =
            origin.source().text().regionMatches(true, origin.offset(), "@insert", 0, 7);
        Finding note =
            note(origin, inserted ? "in the file inserted here" : "in the macro called here");
        text.append('\n').append(note.headline()).append('\n').append(Excerpt.of(origin));
      }
      last = origin;
    }
    return text.toString();
  }
}
