package org.colla.trace;

import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;
import org.colla.message.Atom;
import org.colla.message.Message;
import org.colla.text.Typography;
import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/** Parses and writes the words of a trace: numbers, strings and array brackets. */
final class TraceTokens {
  static final Pattern INTEGER = Pattern.compile("[+-]?+\\d++");
  static final Pattern NUMBER =
      Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");

  /** JSON's short escapes, and what each stands for. */
  static final String ESCAPES = "\"\\nrtbf/";

  static final String ESCAPED = "\"\\\n\r\t\b\f/";

  private TraceTokens() {}

  /** Parses a bare word as a real, or returns null if it is not a number. */
  static @Nullable Double real(String word) {
    char first = word.charAt(0);
    if (first != '+' && first != '-' && first != '.' && (first < '0' || first > '9')) {
      return null;
    }
    return switch (word) {
      case Reals.NAN -> Double.NaN;
      case Reals.INFINITY -> Double.POSITIVE_INFINITY;
      case Reals.MINUS_INFINITY -> Double.NEGATIVE_INFINITY;
      default -> NUMBER.matcher(word).matches() ? Double.valueOf(word) : null;
    };
  }

  /** Restores the minus of a number if a word processor has made it a dash. */
  static String withPlainMinus(String word) {
    char first = word.charAt(0);
    if (first <= '~' || (Typography.plain(first) != '-' && !Typography.isRareDash(first))) {
      return word;
    }
    String plain = "-" + word.substring(1);
    return real(plain) == null ? word : plain;
  }

  /** Parses a bare word as a bracket of an OSC array, or returns null. */
  static Atom.@Nullable Bracket bracket(String word) {
    return word.equals("[") ? Atom.Bracket.OPEN : word.equals("]") ? Atom.Bracket.CLOSE : null;
  }

  static void appendDate(StringBuilder line, Seconds date) {
    if (date.value() < 1e12) {
      Reals.appendScaled(line, Math.round(date.value() * 1e6), 6);
    } else {
      line.append(String.format(Locale.ROOT, "%.6f", date.value()));
    }
  }

  /** Ends a line with a message. */
  static void appendMessage(StringBuilder line, Message message, boolean float32) {
    appendText(line.append(' '), message.address());
    for (Atom atom : message.atoms()) {
      line.append(' ');
      if (atom instanceof Atom.Int whole) {
        line.append(whole.value());
      } else if (atom instanceof Atom.Text text) {
        appendText(line, text.value(), /* quoted= */ !float32 && looksTypographic(text.value()));
      } else if (atom instanceof Atom.Bracket bracket) {
        line.append(bracket == Atom.Bracket.OPEN ? '[' : ']');
      } else if (float32) {
        Reals.append(line, (float) ((Atom.Real) atom).value());
      } else {
        Reals.append(line, ((Atom.Real) atom).value());
      }
    }
    line.append('\n');
  }

  /** Writes a string so that it reads back as itself. */
  static void appendText(StringBuilder line, String text) {
    appendText(line, text, /* quoted= */ false);
  }

  private static void appendText(StringBuilder line, String text, boolean quoted) {
    if (!quoted && isBare(text)) {
      line.append(text);
      return;
    }
    line.append('"');
    text.codePoints().forEach(point -> appendEscaped(line, point));
    line.append('"');
  }

  private static void appendEscaped(StringBuilder line, int point) {
    int known = point == '/' ? -1 : ESCAPED.indexOf(point);
    if (known >= 0) {
      line.append('\\').append(ESCAPES.charAt(known));
    } else if (point == ' ' || isVisible(point)) {
      line.appendCodePoint(point);
    } else {
      for (char half : Character.toChars(point)) {
        line.append("\\u").append(HexFormat.of().toHexDigits(half));
      }
    }
  }

  /** Whether a hand-written trace would take this text for typography, so that it needs quotes. */
  private static boolean looksTypographic(String text) {
    return !text.isEmpty()
        && (Typography.isCurlyQuote(text.charAt(0))
            || text.startsWith("«")
            || !withPlainMinus(text).equals(text));
  }

  private static boolean isBare(String text) {
    for (int at = 0; at < text.length(); ) {
      int point = text.codePointAt(at);
      if (point == '"' || !isVisible(point)) {
        return false;
      }
      at += Character.charCount(point);
    }
    return !text.isEmpty() && real(text) == null && bracket(text) == null;
  }

  private static boolean isVisible(int point) {
    if (point < 0x7f) {
      return point > ' ';
    }
    int type = Character.getType(point);
    return type != Character.CONTROL
        && type != Character.FORMAT
        && type != Character.SURROGATE
        && !Character.isSpaceChar(point);
  }
}
