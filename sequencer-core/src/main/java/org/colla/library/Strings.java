package org.colla.library;

import java.util.BitSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.colla.value.Broadcast;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.colla.value.Values;

/** Functions of strings. Most functions of tabs take strings too. */
final class Strings {
  private Strings() {}

  static void declare(FunctionChapter.Declarations f) {
    f.add(
        "explode(text, at?)",
        "The tab of the characters, or of the pieces that start at each delimiter. `at` is a string of delimiters, a tab of indices or a test.",
        call -> cut(call, true));
    f.add(
        "split(text, at)",
        "The pieces between the delimiters, given as for @explode. Empty pieces are left out.",
        call -> cut(call, false));
    f.add(
        "to_num(text)",
        "The number that a string spells, or undef.",
        call -> Broadcast.over(call.deep(0), Strings::number));
    f.add(
        "base2i(base, text)",
        "The integer that the digits spell in that base, or undef.",
        Strings::fromBase);
    f.add(
        "i2base(base, n)",
        "The digits of an integer in that base.",
        call -> Value.of(Long.toString(call.integer(1), base(call))));
    f.add(
        "strip_path(path)",
        "A tab of the path's folder and its file name.",
        call -> stripPath(call.text(0)));
    f.add("string2fun(name)", "The function of that name, or undef.", call -> named(call, "@"));
    f.add("string2proc(name)", "The process of that name, or undef.", call -> named(call, "::"));
    f.add(
        "string2obj(name)",
        "The actor definition of that name, or undef.",
        call -> named(call, "obj::"));
    letters(f, "alpha", "a letter", Character::isLetter);
    letters(f, "digit", "a digit", c -> c >= '0' && c <= '9');
    letters(f, "alnum", "a letter or a digit", Character::isLetterOrDigit);
    letters(f, "xdigit", "a hexadecimal digit", c -> c < 128 && Character.digit(c, 16) >= 0);
    letters(f, "lower", "a lower-case letter", Character::isLowerCase);
    letters(f, "upper", "an upper-case letter", Character::isUpperCase);
    letters(
        f, "punct", "ASCII punctuation", c -> c > ' ' && c < 127 && !Character.isLetterOrDigit(c));
    letters(f, "blank", "a space or a tab character", c -> c == ' ' || c == '\t');
    letters(f, "space", "white space", Character::isWhitespace);
    letters(f, "cntrl", "a control character", Character::isISOControl);
    letters(f, "print", "printable", c -> !Character.isISOControl(c));
    letters(f, "graph", "visible", c -> !Character.isISOControl(c) && !Character.isWhitespace(c));
    letters(f, "ascii", "in ASCII", c -> c < 128);
  }

  private static void letters(
      FunctionChapter.Declarations f, String kind, String meaning, IntPredicate test) {
    f.test(
        "char_is_" + kind + "(text)",
        "Whether its first character is " + meaning + ".",
        call -> !call.text(0).isEmpty() && test.test(call.text(0).codePointAt(0)));
  }

  private static Value cut(Call call, boolean keepsDelimiters) {
    String text = call.text(0);
    IntPredicate isDelimiter = delimiters(call, text);
    Tab pieces = Tab.of();
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || isDelimiter.test(i)) {
        if (i > start) {
          pieces.add(Value.of(text.substring(start, i)));
        }
        start = keepsDelimiters ? i : i + 1;
      }
    }
    return pieces;
  }

  private static IntPredicate delimiters(Call call, String text) {
    if (call.count() == 1) {
      return i -> true;
    } else if (!(call.get(1) instanceof Tab) && !Values.isText(call.get(1))) {
      return i -> Values.isTrue(call.apply(1, Value.of(text.substring(i, i + 1))));
    }
    BitSet letters = new BitSet();
    Set<Long> places = new TreeSet<>();
    for (Value delimiter : call.items(1)) {
      if (Values.isText(delimiter)) {
        call.spend(Values.size(delimiter));
        Values.text(delimiter).chars().forEach(letters::set);
      } else {
        places.add(Values.integer(delimiter));
      }
    }
    return i -> letters.get(text.charAt(i)) || places.contains((long) i);
  }

  private static Value number(Value value) {
    if (Values.isText(value)) {
      return ValueParser.number(Values.text(value).strip()).orElse(Value.UNDEF);
    } else if (value instanceof Value.Bool) {
      return Value.of(Values.integer(value));
    }
    return Values.isNumber(value) ? value : Value.UNDEF;
  }

  private static Value fromBase(Call call) {
    try {
      return Value.of(Long.parseLong(call.text(1).strip(), base(call)));
    } catch (NumberFormatException notDigits) {
      return Value.UNDEF;
    }
  }

  private static int base(Call call) {
    if (call.integer(0) < 2 || call.integer(0) > 36) {
      throw call.wrong(0, "an integer from 2 to 36");
    }
    return (int) call.integer(0);
  }

  private static Value stripPath(String path) {
    String whole = withoutEndSlashes(path);
    int slash = whole.lastIndexOf('/');
    String folder = slash < 0 ? "." : withoutEndSlashes(whole.substring(0, slash + 1));
    String name = whole.isEmpty() ? "." : whole.equals("/") ? whole : whole.substring(slash + 1);
    return Tab.of(Value.of(folder), Value.of(name));
  }

  private static String withoutEndSlashes(String path) {
    int end = path.length();
    while (end > 1 && path.charAt(end - 1) == '/') {
      end--;
    }
    return path.substring(0, end);
  }

  private static Value named(Call call, String prefix) {
    String name = call.text(0);
    return call.context().named(name.startsWith(prefix) ? name : prefix + name).orElse(Value.UNDEF);
  }
}
