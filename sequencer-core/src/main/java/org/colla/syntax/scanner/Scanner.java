package org.colla.syntax.scanner;

import org.colla.syntax.source.ExpandedText;
import org.colla.syntax.source.FindingList;
import org.colla.syntax.source.ReadLimits;
import org.colla.syntax.source.SyntaxError;
import org.colla.syntax.source.Word;
import org.colla.text.Span;
import org.colla.tree.Name;
import org.jspecify.annotations.Nullable;

/** A cursor in the expanded text. Its methods skip spaces, but line ends only if they say so. */
public final class Scanner {
  private static final String DECIMAL_COMMA =
      "a decimal comma: write this number with a point, as in 0.5";

  public final FindingList findings;
  public final ExpandedText expanded;
  private final char[] text;

  /** A cache of words. Scores repeat their words, so most are parsed and stored only once. */
  private final @Nullable Word[] recent = new Word[4096];

  private int nodes;

  /** The index of the next character. A rule that has looked ahead resets it. */
  public int at;

  public Scanner(ExpandedText expanded, FindingList findings) {
    this.expanded = expanded;
    this.findings = findings;
    text = expanded.characters();
  }

  /** Skips spaces and returns the next character, or zero at the end. */
  public char peek() {
    while (text[at] == ' ') {
      at++;
    }
    return text[at];
  }

  /** Skips spaces and returns the index of the next character. */
  public int start() {
    peek();
    return at;
  }

  /** The character at this distance from the cursor, without skipping spaces. */
  public char ahead(int distance) {
    int index = at + distance;
    return index < text.length ? text[index] : 0;
  }

  public char skipLines() {
    while (text[at] == ' ' || text[at] == '\n') {
      at++;
    }
    return text[at];
  }

  /** Whether there is no space on either side of the cursor. */
  public boolean touchesPrevious() {
    return text[at] > ' ' && text[at - 1] > ' ';
  }

  public boolean sees(String sign) {
    peek();
    for (int i = 0; i < sign.length(); i++) {
      if (text[at + i] != sign.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  public boolean take(String sign) {
    boolean seen = sees(sign);
    at += seen ? sign.length() : 0;
    return seen;
  }

  /** Takes a sign on this line or a later one. If it is not next, the cursor stays. */
  public boolean takeBelow(String sign) {
    int from = at;
    skipLines();
    boolean taken = take(sign);
    at = taken ? at : from;
    return taken;
  }

  public void expect(String sign, String purpose) {
    if (!takeBelow(sign)) {
      throw expected("\"" + sign + "\" " + purpose);
    }
  }

  /** Takes an opening brace, on this line or a later one, and returns its index. */
  public int openBrace(String purpose) {
    expect("{", purpose);
    return at - 1;
  }

  /** Takes the bracket that closes the one at {@code open}. */
  public void close(int open) {
    String closer = String.valueOf(ExpandedText.closerOf(text[open]));
    if (!takeBelow(closer)) {
      if (atEnd() && expanded.nearClosing(open) < 0) {
        throw new SyntaxError(
            expanded.span(open, open + 1), "this \"" + text[open] + "\" is never closed");
      }
      skipLines();
      throw expected("\"" + closer + "\"");
    }
  }

  public boolean seesLink() {
    char c = peek();
    return (c == '=' || c == '+') && text[at + 1] == '=' && text[at + 2] == '>';
  }

  /** Whether an atomic action ends here. */
  public boolean atEnd() {
    char c = peek();
    return c == '\n' || c == '}' || c == 0 || seesLink();
  }

  /** Returns the next word as a message would cut it, without taking it. It may be empty. */
  public Word word() {
    int end = start();
    if (text[end] == '@') {
      return Word.NONE;
    }
    while (isWordPart(end)) {
      end++;
    }
    return word(at, end);
  }

  private boolean isWordPart(int index) {
    return switch (text[index]) {
      case 0, ' ', '\n', ',', '(', ')', '[', ']', '{', '}', '"', '$' -> false;
      case '=', '+' -> text[index + 1] != '=' || text[index + 2] != '>';
      case '@' -> Word.isNamePart(text[index - 1]) && !Word.isDigit(text[index - 1]);
      default -> true;
    };
  }

  /** Returns the next name, with any {@code $} or {@code @}, without taking it. */
  public Word name() {
    int end = start();
    end += text[end] == '$' || text[end] == '@' ? 1 : 0;
    while (Word.isNamePart(text[end])) {
      end++;
    }
    return word(at, end);
  }

  public Word word(int from, int to) {
    int hash = 0;
    for (int i = from; i < to; i++) {
      hash = 31 * hash + text[i];
    }
    int slot = (hash ^ (hash >>> 12)) & (recent.length - 1);
    Word word = recent[slot];
    if (word == null || !spells(word.text, from, to)) {
      word = new Word(new String(text, from, to - from));
      recent[slot] = word;
    }
    return word;
  }

  private boolean spells(String word, int from, int to) {
    boolean same = word.length() == to - from;
    for (int i = from; same && i < to; i++) {
      same = text[i] == word.charAt(i - from);
    }
    return same;
  }

  /** Takes the word that was just looked at. */
  public Span take(Word word) {
    int from = start();
    at += word.text.length();
    return span(from);
  }

  /** The first character that is not a space after the word that was just looked at. */
  public char after(Word word) {
    return text[expanded.afterSpaces(start() + word.text.length())];
  }

  /** Returns the next word, or the next name if it starts with {@code @}, without taking it. */
  public Word keyword() {
    return peek() == '@' ? name() : word();
  }

  public boolean takeKeyword(String keyword) {
    boolean seen = keyword().is(keyword);
    at += seen ? keyword.length() : 0;
    return seen;
  }

  /** Takes a keyword on this line or a later one. If it is not next, the cursor stays. */
  public boolean takeKeywordBelow(String keyword) {
    int from = at;
    skipLines();
    boolean taken = takeKeyword(keyword);
    at = taken ? at : from;
    return taken;
  }

  /** Takes the string that is next. */
  public String string() {
    int end = expanded.afterString(start());
    StringBuilder string = new StringBuilder();
    for (at++; at < end - 1; at++) {
      if (text[at] != '\\') {
        string.append(text[at]);
      } else {
        switch (text[++at]) {
          case 'n' -> string.append('\n');
          case 't' -> string.append('\t');
          case '\n' -> {}
          case '"', '\\', ' ' -> string.append(text[at]);
          // Other escapes keep their backslash, which regular expressions need.
          default -> string.append('\\').append(text[at]);
        }
      }
    }
    at = end;
    return string.toString();
  }

  /** Takes a word or a string that names something. */
  public Name label(String what) {
    int from = start();
    if (peek() == '"') {
      return new Name(string(), span(from));
    }
    Word word = word();
    if (word.isEmpty()) {
      throw expected(what);
    }
    return new Name(word.text, take(word));
  }

  /** The span from an index to the cursor. It counts as one node of the tree. */
  public Span span(int from) {
    int to = at;
    while (to > from && text[to - 1] <= ' ') {
      to--;
    }
    count(1);
    return expanded.span(from, to);
  }

  /** Counts nodes against the limit. An action or an event counts as several words. */
  public void count(int words) {
    nodes += words;
    if (nodes > ReadLimits.NODES) {
      throw findings.giveUp(
          expanded.span(at, at),
          "this score is larger than the limit of " + ReadLimits.NODES + " words and numbers");
    }
  }

  /** Makes an error that points at the next word. */
  public SyntaxError refuse(String cause) {
    return new SyntaxError(expanded.span(start(), at + next().length()), cause);
  }

  public SyntaxError expected(String what) {
    if (seesDecimalComma()) {
      return refuse(DECIMAL_COMMA);
    }
    if (at > 1 && text[at - 1] == ',' && Word.isDigit(text[at - 2]) && Word.isDigit(text[at])) {
      return new SyntaxError(expanded.span(at - 1, at), DECIMAL_COMMA);
    }
    String found =
        switch (peek()) {
          case 0 -> "the end of the file";
          case '\n' -> "the end of the line";
          case '"' -> "a string";
          default -> FindingList.quoted(next());
        };
    return refuse("expected " + what + ", found " + found);
  }

  /** Throws if a comma and more digits follow the number just taken. */
  public void refuseDecimalComma() {
    if (seesDecimalComma()) {
      throw refuse(DECIMAL_COMMA);
    }
  }

  /** Warns of a possible decimal comma where a comma is legal, except in a list like 1,2,3. */
  public void warnOfDecimalComma(String meaning) {
    if (!seesDecimalComma()) {
      return;
    }
    int before = at - 1;
    int after = at + 1;
    while (Word.isDigit(text[before])) {
      before--;
    }
    while (Word.isDigit(text[after])) {
      after++;
    }
    if (",.".indexOf(text[before]) < 0 && ",.".indexOf(text[after]) < 0) {
      findings.warning(
          expanded.span(at, at + 1),
          "this comma " + meaning + "; if it is a decimal comma, write a point");
    }
  }

  private boolean seesDecimalComma() {
    return text[at] == ',' && Word.isDigit(text[at - 1]) && Word.isDigit(text[at + 1]);
  }

  private String next() {
    Word word = peek() == '$' || peek() == '@' ? name() : word();
    return word.isEmpty() ? String.valueOf(peek()) : word.text;
  }
}
