package org.colla.formats;

import java.util.function.IntPredicate;

/** Steps through the text of a data file, for a parser. */
public final class TextCursor {

  private final String text;
  private int at;

  public TextCursor(String text, int start) {
    this.text = text;
    at = start;
  }

  int offset() {
    return at;
  }

  public boolean atEnd() {
    return at == text.length();
  }

  public boolean sees(String word) {
    return text.regionMatches(true, at, word, 0, word.length());
  }

  /** Skips the word if it comes next, in any letter case. */
  public boolean takes(String word) {
    boolean seen = sees(word);
    at += seen ? word.length() : 0;
    return seen;
  }

  public void expect(String word) {
    if (!takes(word)) {
      throw expected("`" + word + "`");
    }
  }

  public char next() {
    if (atEnd()) {
      throw expected("more text");
    }
    return text.charAt(at++);
  }

  /** Reads characters for as long as they pass the test. */
  public String run(IntPredicate test) {
    int start = at;
    while (!atEnd() && test.test(text.charAt(at))) {
      at++;
    }
    return text.substring(start, at);
  }

  public void skipSpace() {
    while (!atEnd() && (text.charAt(at) <= ' ' || text.charAt(at) == '\uFEFF')) {
      at++;
    }
  }

  /** Reads the text before the next such mark, and skips the mark. */
  public String upTo(String mark) {
    int end = text.indexOf(mark, at);
    if (end < 0) {
      throw expected("a closing `" + mark + "`");
    }
    String passed = text.substring(at, end);
    at = end + mark.length();
    return passed;
  }

  public FormatException expected(String wanted) {
    return new FormatException("expected " + wanted, at);
  }
}
