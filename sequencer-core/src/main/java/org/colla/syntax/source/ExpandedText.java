package org.colla.syntax.source;

import java.util.ArrayList;
import java.util.List;
import org.colla.text.Source;
import org.colla.text.Span;
import org.jspecify.annotations.Nullable;

/** Text assembled from files and macros, which knows where each character was written. */
public final class ExpandedText {
  /** Replaces text whose fault is already reported, so that its line gets no second error. */
  public static final char ERROR_MARK = '\uFFFF';

  /** How many characters to search after a fault. It keeps error recovery linear. */
  public static final int LOOKAHEAD = 20_000;

  /** From {@code start} on, the text is a copy of a source from {@code offset} on. */
  private record Run(int start, Source source, int offset, @Nullable Span origin) {}

  private final StringBuilder text = new StringBuilder();
  private final List<Run> runs = new ArrayList<>();
  private int lastFound;

  ExpandedText() {}

  /** Wraps a copy of a whole source, in which each character has its original offset. */
  ExpandedText(Source source, char[] characters, @Nullable Span origin) {
    runs.add(new Run(0, source, 0, origin));
    text.append(characters);
  }

  public int length() {
    return text.length();
  }

  /** The character at an index, or zero outside the text. */
  public char at(int index) {
    return index >= 0 && index < text.length() ? text.charAt(index) : 0;
  }

  public String slice(int from, int to) {
    return text.substring(from, to);
  }

  public int indexOf(String wanted, int from) {
    int found = text.indexOf(wanted, from);
    return found < 0 ? text.length() : found;
  }

  /** A copy padded with zeros, so that a scanner can look ahead without checking bounds. */
  public char[] characters() {
    char[] copy = new char[text.length() + 8];
    text.getChars(0, text.length(), copy, 0);
    return copy;
  }

  /** Roughly the memory that this text takes, counted in characters. */
  int footprint() {
    return text.length() + 16 * runs.size();
  }

  /** Copies part of another text. If a macro call is given, it becomes the origin of the copy. */
  void append(ExpandedText other, int from, int to, @Nullable Span call) {
    if (from >= to) {
      return;
    }
    for (int i = other.runAt(from); i < other.runs.size() && other.runs.get(i).start < to; i++) {
      Run run = other.runs.get(i);
      int first = Math.max(from, run.start);
      int offset = run.offset + first - run.start;
      runs.add(
          new Run(length() + first - from, run.source, offset, call == null ? run.origin : call));
    }
    text.append(other.text.substring(from, to));
  }

  /** Adds generated text, which error messages attribute to the given place. */
  void append(String made, Span place) {
    runs.add(new Run(length(), place.source(), place.offset(), place.origin()));
    text.append(made);
  }

  /** The source of a range of this text. It is cut where the text comes from another place. */
  public Span span(int from, int to) {
    int index = runAt(from);
    Run run = runs.get(index);
    int end = index + 1 < runs.size() ? Math.min(to, runs.get(index + 1).start) : to;
    int size = run.source.text().length();
    int offset = Math.min(size, run.offset + from - run.start);
    return new Span(
        run.source, offset, Math.max(0, Math.min(end - from, size - offset)), run.origin);
  }

  private int runAt(int index) {
    if (runs.get(lastFound).start <= index
        && (lastFound + 1 == runs.size() || index < runs.get(lastFound + 1).start)) {
      return lastFound;
    }
    int low = 0;
    int high = runs.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (runs.get(middle).start <= index) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    lastFound = low;
    return low;
  }

  public int afterName(int from) {
    int end = from;
    while (Word.isNamePart(at(end))) {
      end++;
    }
    return end;
  }

  public int afterSpaces(int from) {
    int end = from;
    while (at(end) == ' ') {
      end++;
    }
    return end;
  }

  public int afterLines(int from) {
    int end = from;
    while (at(end) == ' ' || at(end) == '\n') {
      end++;
    }
    return end;
  }

  public char charAfterSpaces(int from) {
    return at(afterSpaces(from));
  }

  public char charAfterLines(int from) {
    return at(afterLines(from));
  }

  /** The end of a range without its trailing spaces and line ends. */
  public int trimmed(int from, int to) {
    int end = to;
    while (end > from && (at(end - 1) == ' ' || at(end - 1) == '\n')) {
      end--;
    }
    return end;
  }

  /** Whether only spaces precede this index on its line. It looks back 200 characters at most. */
  boolean beginsLine(int index) {
    int before = index - 1;
    while (at(before) == ' ' && before > index - 200) {
      before--;
    }
    return at(before) <= ' ';
  }

  /** The index after the string that opens at this quote. */
  public int afterString(int quote) {
    int end = quote + 1;
    while (end < length() && at(end) != '"' && at(end) != '\n') {
      end += at(end) == '\\' ? 2 : 1;
    }
    return Math.min(length(), at(end) == '"' ? end + 1 : end);
  }

  /** The index of the bracket that closes this one, or -1. */
  public int closing(int open) {
    char opener = at(open);
    char closer = closerOf(opener);
    int depth = 0;
    int i = open;
    while (i < length()) {
      char c = at(i);
      if (c == opener) {
        depth++;
      } else if (c == closer && --depth == 0) {
        return i;
      }
      i = c == '"' ? afterString(i) : c == '\\' ? i + 2 : i + 1;
    }
    return -1;
  }

  /** Like {@link #closing}, but -1 if the bracket is far away or outside the enclosing block. */
  public int nearClosing(int open) {
    char closer = closerOf(at(open));
    int depth = 0;
    int braces = 0;
    int i = open;
    while (i < Math.min(length(), open + LOOKAHEAD) && braces >= 0) {
      char c = at(i);
      if (c == at(open)) {
        depth++;
      } else if (c == closer && --depth == 0) {
        return i;
      }
      braces += c == '{' ? 1 : c == '}' ? -1 : 0;
      i = c == '"' ? afterString(i) : i + 1;
    }
    return -1;
  }

  public static char closerOf(char opener) {
    return opener == '(' ? ')' : opener == '[' ? ']' : '}';
  }
}
