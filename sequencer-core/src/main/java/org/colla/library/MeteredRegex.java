package org.colla.library;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.colla.value.Fault;

/**
 * Runs Java's regular expressions with every step counted as work, so that backtracking cannot
 * stall the piece.
 */
final class MeteredRegex {
  private static final int LONGEST = 2000;

  /**
   * An empty lookahead. It matches anywhere and asks the text for its length, so that a step that
   * reads no character is counted too.
   */
  private static final String CHARGE = "(?=)";

  private static final Pattern OPENING = Pattern.compile("\\((\\?[:=!])?");
  private static final Pattern COUNT = Pattern.compile("\\{\\d{1,4}(,\\d{0,4})?}");
  private static final Pattern POSIX = Pattern.compile("\\[:([a-z]{1,6}):]");

  private MeteredRegex() {}

  static Matcher matcher(Call call, String pattern, String text) {
    return compile(call, pattern).matcher(new MeteredText(call, text)).useTransparentBounds(true);
  }

  static Pattern compile(Call call, String pattern) {
    if (pattern.length() > LONGEST) {
      throw new Fault("a pattern has at most " + LONGEST + " characters");
    }
    call.spend(pattern.length());
    try {
      return Pattern.compile(translate(pattern));
    } catch (PatternSyntaxException wrong) {
      throw new Fault(
          "the pattern \""
              + pattern
              + "\" is wrong: "
              + wrong.getDescription().toLowerCase(Locale.ROOT));
    }
  }

  private static String translate(String pattern) {
    StringBuilder java = new StringBuilder();
    boolean inClass = false;
    int at = 0;
    while (at < pattern.length()) {
      char c = pattern.charAt(at);
      String token = String.valueOf(c);
      if (c == '\\') {
        token = pattern.substring(at, Math.min(at + 2, pattern.length()));
        java.append(inClass ? "" : CHARGE).append(token.equals("\\Q") ? "Q" : token);
      } else if (inClass && c == '[') {
        token = token(POSIX, pattern, at, token);
        java.append(token.length() == 1 ? "\\[" : posix(token.substring(2, token.length() - 2)));
      } else if (inClass || c == '[') {
        inClass = c != ']';
        java.append(c == '&' ? "\\&" : token);
      } else if (c == '(') {
        token = token(OPENING, pattern, at, token);
        java.append(token).append(CHARGE);
      } else if (c == '{') {
        token = token(COUNT, pattern, at, token);
        java.append(token.length() == 1 ? "\\{" : token);
      } else {
        java.append(
            c == '|' ? "|" + CHARGE : c == '^' ? CHARGE + "^" : c == '$' ? CHARGE + "\\z" : token);
      }
      at += token.length();
    }
    return java.toString();
  }

  private static String token(Pattern kind, String pattern, int at, String otherwise) {
    Matcher match = kind.matcher(pattern).region(at, pattern.length());
    return match.lookingAt() ? match.group() : otherwise;
  }

  private static String posix(String name) {
    return switch (name) {
      case "d", "s", "w" -> "\\" + name;
      case "xdigit" -> "\\p{XDigit}";
      case "ascii" -> "\\p{ASCII}";
      default -> "\\p{" + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "}";
    };
  }

  private record MeteredText(Call call, String text) implements CharSequence {
    @Override
    public int length() {
      call.spend(1);
      return text.length();
    }

    @Override
    public char charAt(int index) {
      call.spend(1);
      return text.charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
