package org.colla.text;

import org.jspecify.annotations.Nullable;

/**
 * A range of characters in a source.
 *
 * @param origin the macro call or {@code @insert} that brought this text in, if any
 */
public record Span(Source source, int offset, int length, @Nullable Span origin) {
  /** The line, counted from 1. */
  public int line() {
    return source.lineAt(offset);
  }

  /** The column, counted from 1. */
  public int column() {
    return offset - source.startOf(line()) + 1;
  }

  /** Whether a guest wrote this text, or the call that brought it in. */
  public boolean isGuests() {
    return (source.guestsFrom() >= 0 && offset > source.guestsFrom())
        || (origin != null && origin.isGuests());
  }

  /** {@code FILE:LINE:COLUMN} */
  public String place() {
    return source.name() + ":" + line() + ":" + column();
  }
}
