package org.colla.syntax.source;

import java.math.BigInteger;
import java.util.Locale;
import java.util.Set;
import org.colla.tree.Extent;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/** A run of characters with no space or bracket in it, and what it may stand for. */
public final class Word {
  public static final Word NONE = new Word("");

  public final String text;

  /** The text in lower case, for comparing with keywords. */
  public final String key;

  /** The word's value in a message: a number, a truth value or a symbol. */
  public final Value value;

  /** The word's number, without any unit. Null if the word is not a number. */
  public final @Nullable Value amount;

  /** The unit written directly after the number, as in {@code 250ms}. */
  public final Extent.@Nullable Unit unit;

  public Word(String text) {
    this.text = text;
    key = text.toLowerCase(Locale.ROOT);
    int suffix = key.endsWith("ms") ? 2 : key.endsWith("s") ? 1 : 0;
    amount = number(key.substring(0, key.length() - suffix));
    unit =
        amount == null || suffix == 0
            ? null
            : suffix == 1 ? Extent.Unit.SECONDS : Extent.Unit.MILLISECONDS;
    if (amount != null && unit == null) {
      value = amount;
    } else if (key.equals("true") || key.equals("false")) {
      value = Value.of(key.equals("true"));
    } else {
      value = key.equals("<undef>") ? Value.UNDEF : new Value.Symbol(text);
    }
  }

  /** Makes a set of the words in a text, for a table of keywords. */
  public static Set<String> setOf(String words) {
    return Set.of(words.strip().split("\\s+", -1));
  }

  public boolean isEmpty() {
    return text.isEmpty();
  }

  public boolean isNumber() {
    return amount != null && unit == null;
  }

  public boolean is(String keyword) {
    return key.equals(keyword);
  }

  public static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** Whether it may stand in the name of a variable, a function or a process. */
  public static boolean isNamePart(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || isDigit(c) || c == '_' || c > '~';
  }

  /** Parses an integer, a real or a ratio. Returns null for any other text. */
  public static @Nullable Value number(String text) {
    int slash = text.indexOf('/');
    if (slash < 0) {
      return decimal(text);
    }
    String numerator = text.substring(0, slash);
    String denominator = text.substring(slash + 1);
    if (decimal(numerator) == null || decimal(denominator) == null) {
      return null;
    }
    double ratio = Double.parseDouble(numerator) / Double.parseDouble(denominator);
    return Double.isFinite(ratio) ? Value.of(ratio) : null;
  }

  private static @Nullable Value decimal(String text) {
    int start = afterSign(text, 0);
    int whole = afterDigits(text, start);
    int end = text.startsWith(".", whole) ? afterDigits(text, whole + 1) : whole;
    if ((whole == start && end <= whole + 1) || text.length() > 400) {
      return null;
    }
    if (whole == text.length() && (whole - start < 19 || new BigInteger(text).bitLength() < 64)) {
      return Value.of(Long.parseLong(text));
    }
    if (text.startsWith("e", end) || text.startsWith("E", end)) {
      int exponent = afterSign(text, end + 1);
      end = afterDigits(text, exponent) > exponent ? afterDigits(text, exponent) : end;
    }
    double real = end == text.length() ? Double.parseDouble(text) : Double.NaN;
    return Double.isFinite(real) ? Value.of(real) : null;
  }

  private static int afterSign(String text, int at) {
    return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int end = from;
    while (end < text.length() && isDigit(text.charAt(end))) {
      end++;
    }
    return end;
  }
}
