package org.colla.syntax.grammar;

/** How spaces and line ends delimit an expression, which depends on where it stands. */
enum Spacing {
  /** Between brackets, where neither a space nor a line end ends it. */
  FREE,
  /** In a function, where a line end ends it unless an operator stands on either side. */
  STATEMENT,
  /** In an action. Like {@link #STATEMENT}, but a leading sign may start a delay or a receiver. */
  LINE,
  /** In a row of items, as in a NIM. {@code $a (1)} and {@code 0 -1} are two items each. */
  ITEM,
  /** An item that is a length of time, where {@code 1/2} is a half. */
  EXTENT,
  /** In a message, where any space ends it. */
  TIGHT;

  boolean isInRow() {
    return this == ITEM || this == EXTENT || this == TIGHT;
  }
}
