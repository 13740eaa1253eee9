package org.colla.text;

import java.util.regex.Pattern;

/** Recognises and undoes what word processors do to spaces, quotes and minus signs. */
public final class Typography {
  private static final Pattern DECIMAL_COMMA = Pattern.compile(":\\s*+-?\\d++,\\d");

  /** Guillemets are not read as quotes: they come with inner spaces, and may be meant as words. */
  public static final String GUILLEMETS =
      "these quotes make no string, and are read as words; for a string, write \"plain quotes\"";

  public static final String THOUSANDS =
      "this thin space parts two numbers; if they are one, write it with no space";

  private static final Pattern GROUP_OF_DIGITS = Pattern.compile("\\d.\\d{3}(?!\\d)");

  private Typography() {}

  public static boolean isCurlyQuote(char c) {
    return c == '“' || c == '”' || c == '„';
  }

  /** Whether this is a space of any kind, or another invisible character. */
  public static boolean isSpace(char c) {
    return Character.isSpaceChar(c)
        || Character.isISOControl(c)
        || Character.getType(c) == Character.FORMAT;
  }

  /** Whether this is a thin space that groups thousands, as in French and SI numbers. */
  public static boolean partsThousands(String text, int at) {
    return at > 0
        && at < text.length()
        && (text.charAt(at) == '\u202F' || text.charAt(at) == '\u2009')
        && GROUP_OF_DIGITS.matcher(text).region(at - 1, text.length()).lookingAt();
  }

  /** Whether this is a Unicode line separator, which TextEdit shows as a new line. */
  public static boolean isSoftLineEnd(char c) {
    return c == '\u2028' || c == '\u2029';
  }

  /** Whether this dash is read as a minus only at the start of a number. */
  public static boolean isRareDash(char c) {
    return c == '—' || c == '‒' || c == '‐';
  }

  /** Converts a typographic dash or apostrophe to ASCII. */
  public static char plain(char c) {
    return switch (c) {
      case '−', '–', '‑' -> '-';
      case '‘', '’' -> '\'';
      default -> c;
    };
  }

  /** Converts typography to ASCII in JSON, except inside strings. Offsets do not change. */
  public static String plain(String text) {
    if (isAscii(text)) {
      return text;
    }
    char[] plain = text.toCharArray();
    for (int at = 0; at < plain.length; at++) {
      char c = plain[at];
      if (c == '"' || isCurlyQuote(c)) {
        int end = closingQuote(text, at);
        plain[at] = '"';
        at = end;
        if (end < plain.length && plain[end] != '\n') {
          plain[end] = '"';
        }
      } else if (c == '«') {
        at = straighten(plain, at);
      } else if (c > '~') {
        plain[at] = isSpace(c) ? ' ' : plain(c);
      }
    }
    return new String(plain);
  }

  private static boolean isAscii(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) > '~') {
        return false;
      }
    }
    return true;
  }

  /** Replaces guillemets and their padding by plain quotes, and returns the closing index. */
  private static int straighten(char[] text, int open) {
    int close = open;
    while (close + 1 < text.length && text[close] != '»' && text[close] != '\n') {
      close++;
    }
    if (text[close] == '»') {
      int first = isPadding(text[open + 1]) ? open + 1 : open;
      int last = close - 1 > first && isPadding(text[close - 1]) ? close - 1 : close;
      text[open] = ' ';
      text[close] = ' ';
      text[first] = '"';
      text[last] = '"';
    }
    return close;
  }

  private static boolean isPadding(char c) {
    return c == '\u00A0' || c == '\u202F';
  }

  /** A hint to add to a JSON error if a decimal comma is near it, or else an empty string. */
  public static String decimalCommaNear(String text, int fault) {
    int at = Math.max(0, Math.min(fault, text.length()));
    String near = text.substring(Math.max(0, at - 30), Math.min(text.length(), at + 2));
    return DECIMAL_COMMA.matcher(near).find()
        ? "; write a decimal comma as a point, as in 0.5"
        : "";
  }

  /**
   * Where the string that opens here closes, or else where its line ends. A curly quote closes a
   * plain one only if no plain one does.
   */
  public static int closingQuote(String text, int open) {
    int curly = -1;
    int at = open + 1;
    for (; at < text.length() && text.charAt(at) != '\n'; at++) {
      char c = text.charAt(at);
      if (c == '"' || (isCurlyQuote(c) && text.charAt(open) != '"')) {
        return at;
      }
      curly = curly < 0 && isCurlyQuote(c) ? at : curly;
      at += c == '\\' && at + 1 < text.length() && text.charAt(at + 1) != '\n' ? 1 : 0;
    }
    return curly < 0 ? at : curly;
  }
}
