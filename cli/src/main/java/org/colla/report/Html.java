package org.colla.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.stream.Stream;

/** Escapes text and formats figures for the page. */
final class Html {
  private Html() {}

  static String escape(String text) {
    return text.replaceAll("\\p{Cc}", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** Fills each %s of trusted markup. Reals are rounded to a tenth, and the rest is escaped. */
  static String fill(String markup, Object... values) {
    return markup.formatted(
        Stream.of(values)
            .map(value -> value instanceof Double real ? number(real, 1) : escape(value.toString()))
            .toArray());
  }

  static String number(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
            .setScale(decimals, RoundingMode.HALF_UP)
            .stripTrailingZeros()
            .toPlainString()
        : "0";
  }

  /** Formats a time such as 2:07. */
  static String clock(double seconds) {
    long whole = (long) seconds;
    return String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60);
  }

  static String lapse(double seconds) {
    return Math.abs(seconds) < 1
        ? number(1000 * Math.abs(seconds), 0) + " ms"
        : number(Math.abs(seconds), 1) + " s";
  }

  /** Words an error, such as "40 ms late". */
  static String offset(double error) {
    return Math.abs(error) < 0.0005 ? "on time" : lapse(error) + (error > 0 ? " late" : " early");
  }

  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
