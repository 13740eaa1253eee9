package org.colla.value;

/** Anything that a variable can hold. */
public sealed interface Value
    permits Value.Undef,
        Value.Bool,
        Value.Int,
        Value.Real,
        Value.Text,
        Value.Symbol,
        Tab,
        Dictionary,
        Nim,
        Value.Function,
        Value.Proc,
        Value.Instance {
  Value UNDEF = Undef.UNDEF;

  static Value of(boolean value) {
    return value ? Bool.TRUE : Bool.FALSE;
  }

  static Value of(long value) {
    return new Int(value);
  }

  static Value of(double value) {
    return new Real(value);
  }

  static Value of(String value) {
    return new Text(value);
  }

  /** What an unset variable holds. */
  enum Undef implements Value {
    UNDEF
  }

  /** True or false. */
  enum Bool implements Value {
    FALSE,
    TRUE
  }

  /** A whole number. */
  record Int(long value) implements Value {}

  /** A number with a point. */
  record Real(double value) implements Value {}

  /** A string. */
  record Text(String value) implements Value {}

  /** A bare word, which equals the string of the same letters. */
  record Symbol(String value) implements Value {}

  /** A predefined or written function, a lambda or a partial application. */
  non-sealed interface Function extends Value {
    /** The name, with its {@code @}. */
    String name();

    /** How many arguments it needs before it runs. */
    int arity();
  }

  /** A process or a kind of actor. */
  non-sealed interface Proc extends Value {
    /** The name, with its {@code ::} or {@code obj::}. */
    String name();
  }

  /** A part that was started: a process, an actor or any compound action. */
  non-sealed interface Instance extends Value {
    String name();

    /** Its rank among all the parts started, which orders instances the same way in every run. */
    long serial();

    boolean isRunning();
  }
}
