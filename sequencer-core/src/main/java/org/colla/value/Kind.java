package org.colla.value;

/** The kinds of value, in the order in which values of different kinds sort. */
enum Kind {
  UNDEF,
  BOOLEAN,
  NUMBER,
  STRING,
  TAB,
  MAP,
  NIM,
  FUNCTION,
  PROCESS,
  INSTANCE;

  static Kind of(Value value) {
    if (Values.isNumber(value)) {
      return NUMBER;
    } else if (Values.isText(value)) {
      return STRING;
    } else if (value instanceof Value.Bool) {
      return BOOLEAN;
    } else if (value instanceof Tab) {
      return TAB;
    } else if (value instanceof Dictionary) {
      return MAP;
    } else if (value instanceof Nim) {
      return NIM;
    } else if (value instanceof Value.Function) {
      return FUNCTION;
    } else if (value instanceof Value.Proc) {
      return PROCESS;
    }
    return value instanceof Value.Instance ? INSTANCE : UNDEF;
  }
}
