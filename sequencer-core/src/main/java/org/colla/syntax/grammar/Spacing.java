package org.colla.syntax.grammar;

/** What the spaces around an expression mean, which depends on where it stands. */
enum Spacing {
  /** Between brackets: nothing, not even a line end. */
  FREE,
  /** In a function: a line end stops it, unless an operator stands on either side. */
  STATEMENT,
  /** In an action: the same, but a line that starts with a sign may be a delay or a receiver. */
  LINE,
  /** One of several in a row, as in a NIM: {@code $a (1)} and {@code 0 -1} are two each. */
  ITEM,
  /** An item that is a length of time, where {@code 1/2} is a half. */
  EXTENT,
  /** In a message: any space stops it. */
  TIGHT;

  boolean isInRow() {
    return this == ITEM || this == EXTENT || this == TIGHT;
  }
}
