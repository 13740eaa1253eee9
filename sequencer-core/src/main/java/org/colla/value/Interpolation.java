package org.colla.value;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.colla.text.Spelling;

/** An easing between two breakpoints: its family, and the end at which it is slow. */
public final class Interpolation {
  public static final Interpolation LINEAR = new Interpolation(Family.LINEAR, Side.IN);

  private enum Family {
    LINEAR,
    STEP,
    QUAD,
    CUBIC,
    QUART,
    QUINT,
    SINE,
    EXP,
    CIRC,
    BACK,
    BOUNCE,
    ELASTIC
  }

  private enum Side {
    IN,
    OUT,
    IN_OUT
  }

  private static final double OVERSHOOT = 1.70158;
  private static final double ELASTIC_PERIOD = 0.3;
  private static final Map<String, Interpolation> NAMED = new LinkedHashMap<>();

  private static final String FAMILIES =
      "linear, step, or one of "
          + String.join(
              ", ",
              EnumSet.range(Family.QUAD, Family.ELASTIC).stream()
                  .map(Interpolation::lower)
                  .toList());

  static {
    NAMED.put("linear", LINEAR);
    for (Side side : Side.values()) {
      NAMED.put("linear_" + lower(side), LINEAR);
    }
    NAMED.put("step", new Interpolation(Family.STEP, Side.IN));
    for (Family family : EnumSet.range(Family.QUAD, Family.ELASTIC)) {
      for (Side side : Side.values()) {
        Interpolation type = new Interpolation(family, side);
        NAMED.put(type.name(), type);
        NAMED.put(lower(family) + "_" + lower(side), type);
      }
    }
    NAMED.put("exponential", new Interpolation(Family.EXP, Side.IN));
  }

  private final Family family;
  private final Side side;

  private Interpolation(Family family, Side side) {
    this.family = family;
    this.side = side;
  }

  /** Looks up a name in any letter case. A family's bare name means its {@code _in} form. */
  public static Interpolation named(String name) {
    Interpolation type = NAMED.get(name.toLowerCase(Locale.ROOT));
    if (type == null) {
      String hint =
          Spelling.nearest(name, NAMED.keySet())
              .or(() -> matchingPrefix(name.toLowerCase(Locale.ROOT)))
              .map(n -> "; did you mean \"" + n + "\"?")
              .orElse("; the choice is " + FAMILIES + ", with _in, _out or _in_out");
      throw new Fault("no interpolation is named \"" + name + "\"" + hint);
    }
    return type;
  }

  /** Suggests a name for a shorter word, such as "lin", or a longer one, such as "quadratic". */
  private static Optional<String> matchingPrefix(String word) {
    return NAMED.keySet().stream()
        .filter(known -> word.length() > 2 && (known.startsWith(word) || word.startsWith(known)))
        .findFirst();
  }

  public String name() {
    return side == Side.IN ? lower(family) : lower(family) + "_" + lower(side);
  }

  /** The value at a share of the way, from 0 to 1. Both ends are exact. */
  public double between(double from, double to, double share) {
    if (share <= 0 || share >= 1) {
      return share <= 0 ? from : to;
    }
    double eased =
        switch (side) {
          case IN -> ease(share);
          case OUT -> 1 - ease(1 - share);
          case IN_OUT -> share < 0.5 ? ease(2 * share) / 2 : 1 - ease(2 - 2 * share) / 2;
        };
    return from + (to - from) * eased;
  }

  public Value between(Value from, Value to, double share) {
    return Broadcast.over(
        from, to, (a, b) -> Value.of(between(Values.real(a), Values.real(b), share)));
  }

  /** Penner's equations, whose two-sided forms overshoot further and swing more slowly. */
  private double ease(double t) {
    boolean twoSided = side == Side.IN_OUT;
    return switch (family) {
      case LINEAR -> t;
      case STEP -> 0;
      case QUAD -> t * t;
      case CUBIC -> t * t * t;
      case QUART -> t * t * t * t;
      case QUINT -> t * t * t * t * t;
      case SINE -> 1 - StrictMath.cos(t * Math.PI / 2);
      case EXP -> StrictMath.pow(2, 10 * (t - 1));
      case CIRC -> 1 - Math.sqrt(1 - t * t);
      case BACK -> back(t, twoSided ? OVERSHOOT * 1.525 : OVERSHOOT);
      case BOUNCE -> 1 - bounce(1 - t);
      case ELASTIC -> elastic(t - 1, twoSided ? ELASTIC_PERIOD * 1.5 : ELASTIC_PERIOD);
    };
  }

  private static double back(double t, double overshoot) {
    return t * t * ((overshoot + 1) * t - overshoot);
  }

  private static double elastic(double t, double period) {
    return StrictMath.pow(2, 10 * t) * StrictMath.cos(2 * Math.PI * t / period);
  }

  /** A ball that drops to 1 and rebounds three times, each a quarter as high as the last. */
  private static double bounce(double t) {
    double u = 2.75 * t;
    if (u < 1) {
      return u * u;
    }
    double top = u < 2 ? 1.5 : u < 2.5 ? 2.25 : 2.625;
    double half = u < 2 ? 0.5 : u < 2.5 ? 0.25 : 0.125;
    return 1 - half * half + (u - top) * (u - top);
  }

  private static String lower(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
