package org.colla.library;

import java.util.function.IntPredicate;
import org.colla.text.Typography;

/** A place in the text of a data file. */
final class TextCursor {
  /** The text is not what it should be. */
  static final class Misread extends RuntimeException {
    private static final long serialVersionUID = 1;

    Misread(String cause) {
      super(cause, null, false, false);
    }
  }

  private final String text;
  private int at;

  TextCursor(String text) {
    this.text = text;
  }

  boolean atEnd() {
    return at == text.length();
  }

  boolean sees(String word) {
    return text.regionMatches(true, at, word, 0, word.length());
  }

  /** Passes the word if it stands next, in any letter case. */
  boolean takes(String word) {
    boolean seen = sees(word);
    at += seen ? word.length() : 0;
    return seen;
  }

  void expect(String word) {
    if (!takes(word)) {
      throw expected("`" + word + "`");
    }
  }

  char next() {
    if (atEnd()) {
      throw expected("more text");
    }
    return text.charAt(at++);
  }

  /** Passes the characters that pass the test, and gives them. */
  String run(IntPredicate test) {
    int start = at;
    while (!atEnd() && test.test(text.charAt(at))) {
      at++;
    }
    return text.substring(start, at);
  }

  void skipSpace() {
    while (!atEnd() && (text.charAt(at) <= ' ' || text.charAt(at) == '\uFEFF')) {
      at++;
    }
  }

  /** Passes the next such mark, and gives what stood before it. */
  String upTo(String mark) {
    int end = text.indexOf(mark, at);
    if (end < 0) {
      throw expected("a closing `" + mark + "`");
    }
    String passed = text.substring(at, end);
    at = end + mark.length();
    return passed;
  }

  Misread expected(String wanted) {
    long line = 1 + text.chars().limit(at).filter(c -> c == '\n').count();
    return new Misread(
        "expected " + wanted + " on its line " + line + Typography.decimalCommaNear(text, at));
  }
}
