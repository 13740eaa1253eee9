package org.colla.value;

/** The operators between two values. */
public enum Operator {
  PLUS("+"),
  MINUS("-"),
  TIMES("*"),
  DIVIDE("/"),
  MODULO("%"),
  EQUAL("=="),
  DIFFERENT("!="),
  LESS("<"),
  AT_MOST("<="),
  GREATER(">"),
  AT_LEAST(">="),
  AND("&&"),
  OR("||");

  private final String sign;

  Operator(String sign) {
    this.sign = sign;
  }

  public String sign() {
    return sign;
  }

  public Value apply(Value a, Value b) {
    return switch (this) {
      case PLUS, MINUS, TIMES, DIVIDE, MODULO -> compute(a, b);
      case EQUAL, LESS, AT_MOST, GREATER, AT_LEAST -> Value.of(holds(a, b));
      case DIFFERENT -> Value.of(!EQUAL.holds(a, b));
      case AND -> Value.of(Values.isTrue(a) && Values.isTrue(b));
      case OR -> Value.of(Values.isTrue(a) || Values.isTrue(b));
    };
  }

  public static Value negate(Value value) {
    return TIMES.compute(value, Value.of(-1));
  }

  public static Value not(Value value) {
    return Value.of(!Values.isTrue(value));
  }

  private Value compute(Value a, Value b) {
    if (a instanceof Value.Int x && b instanceof Value.Int y) {
      return Value.of(integers(x.value(), y.value()));
    } else if (Values.isNumber(a) && Values.isNumber(b)) {
      return Value.of(reals(Values.real(a), Values.real(b)));
    } else if (this == PLUS && (Values.isText(a) || Values.isText(b))) {
      String joined = Values.text(a).concat(Values.text(b));
      Values.fit(joined.length());
      return Value.of(joined);
    } else if (a instanceof Tab || b instanceof Tab) {
      return Broadcast.over(a, b, this::compute);
    } else if (a instanceof Dictionary || b instanceof Dictionary) {
      throw typeFault(a, b);
    } else if (a instanceof Nim || b instanceof Nim) {
      return Nim.combine(a, b, this::reals);
    } else if (a instanceof Value.Bool && (b instanceof Value.Bool || Values.isNumber(b))) {
      return compute(Value.of(Values.integer(a)), b);
    } else if (b instanceof Value.Bool && Values.isNumber(a)) {
      return compute(a, Value.of(Values.integer(b)));
    }
    throw typeFault(a, b);
  }

  private Fault typeFault(Value a, Value b) {
    return new Fault(
        "cannot apply " + sign + " to " + Values.describe(a) + " and " + Values.describe(b));
  }

  private long integers(long a, long b) {
    refuseZeroDivisor(b == 0);
    return switch (this) {
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      default -> this == DIVIDE ? a / b : a % b;
    };
  }

  private void refuseZeroDivisor(boolean isZero) {
    if (isZero && (this == DIVIDE || this == MODULO)) {
      throw new Fault("division by zero");
    }
  }

  private double reals(double a, double b) {
    refuseZeroDivisor(b == 0);
    return switch (this) {
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      default -> this == DIVIDE ? a / b : a % b;
    };
  }

  /** Tabs compare lexicographically. A number is compared with every item of a tab. */
  private boolean holds(Value a, Value b) {
    if (a instanceof Tab tab && tab.size() > 0 && Values.isNumber(b)) {
      return Broadcast.all(tab, item -> holds(item, b));
    } else if (b instanceof Tab tab && tab.size() > 0 && Values.isNumber(a)) {
      return Broadcast.all(tab, item -> holds(a, item));
    } else if (isNan(a) || isNan(b)) {
      return false;
    }
    int order = Values.compare(a, b);
    return switch (this) {
      case LESS -> order < 0;
      case AT_MOST -> order <= 0;
      case GREATER -> order > 0;
      case AT_LEAST -> order >= 0;
      default -> order == 0;
    };
  }

  private static boolean isNan(Value value) {
    return value instanceof Value.Real real && Double.isNaN(real.value());
  }
}
