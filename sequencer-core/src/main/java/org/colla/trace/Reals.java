package org.colla.trace;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.LongStream;

/** Writes reals in their shortest decimal form, which is the same on every JDK. */
public final class Reals {
  static final String NAN = "+nan.0";
  static final String INFINITY = "+inf.0";
  static final String MINUS_INFINITY = "-inf.0";

  private static final long[] TENS = LongStream.iterate(1, ten -> 10 * ten).limit(12).toArray();

  private Reals() {}

  /** The number that the sender of a float32 meant: 0.1, and not 0.10000000149. */
  public static double meant(float real) {
    if (!Float.isFinite(real)) {
      return real;
    }
    int places = places(real);
    return places < 0
        ? shortest(real).doubleValue()
        : Math.rint(real * (double) TENS[places]) / TENS[places];
  }

  /** Writes enough digits to give the same double back. */
  static void append(StringBuilder line, double real) {
    if (Double.isNaN(real) || meant((float) real) == real) {
      append(line, (float) real);
    } else {
      append(line, BigDecimal.valueOf(real));
    }
  }

  /** Writes enough digits to give the same float back. */
  static void append(StringBuilder line, float real) {
    int places = places(real);
    if (places >= 0) {
      line.append(Math.copySign(1, real) < 0 ? "-" : "");
      appendScaled(line, (long) Math.rint(Math.abs(real) * (double) TENS[places]), places);
    } else if (Float.isFinite(real)) {
      append(line, shortest(real));
    } else {
      line.append(Float.isNaN(real) ? NAN : real > 0 ? INFINITY : MINUS_INFINITY);
    }
  }

  /** Writes {@code digits} with a decimal point {@code places} from the end. */
  static void appendScaled(StringBuilder line, long digits, int places) {
    long fraction = digits % TENS[places];
    line.append(digits / TENS[places]).append('.');
    for (int place = places - 1; place > 0 && fraction < TENS[place]; place--) {
      line.append('0');
    }
    line.append(fraction);
  }

  private static void append(StringBuilder line, BigDecimal real) {
    BigDecimal bare = real.stripTrailingZeros();
    line.append(bare.toPlainString()).append(bare.scale() > 0 ? "" : ".0");
  }

  /** The fewest decimal places that identify a float, or -1 if it is very large or very small. */
  private static int places(float real) {
    for (int places = 0; places < TENS.length && Math.abs(real) < 1e9f; places++) {
      double scale = (double) TENS[places];
      if ((float) (Math.rint(real * scale) / scale) == real) {
        return places;
      }
    }
    return -1;
  }

  private static BigDecimal shortest(float real) {
    for (int digits = 1; ; digits++) {
      BigDecimal rounded = new BigDecimal(real).round(new MathContext(digits));
      if ((float) rounded.doubleValue() == real) {
        return rounded;
      }
    }
  }
}
