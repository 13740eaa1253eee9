package org.colla.message;

/** One argument of a message. */
public sealed interface Atom {
  /** A whole number. */
  record Int(long value) implements Atom {}

  /** A floating-point number. */
  record Real(double value) implements Atom {}

  /** A string. */
  record Text(String value) implements Atom {}

  /** One end of an OSC array, which a score asks for with {@code @set_osc_handling_tab}. */
  enum Bracket implements Atom {
    OPEN,
    CLOSE
  }
}
