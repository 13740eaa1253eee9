package org.colla.text;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file's name and text. Every line end is normalised to a line feed. */
public final class Source {
  /** A line that begins with this comment opens the rest of its file to guests. */
  public static final String GUESTS = "; colla::guests";

  private static final Pattern WEB_PAGE = Pattern.compile("(?i)\\s*+<(?:!doctype )?html[\\s>]");

  private final String name;
  private final String text;
  private final Map<Character, String> doubts;
  private final int guestsFrom;

  /** Computed on first use, since most texts never need a line number. */
  private volatile int @Nullable [] lineStarts;

  public Source(String name, String text) {
    this(name, text, Map.of());
  }

  private Source(String name, String text, Map<Character, String> doubts) {
    this.name = name;
    this.text = text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
    this.doubts = doubts;
    int marker = this.text.startsWith(GUESTS) ? 0 : this.text.indexOf("\n" + GUESTS);
    guestsFrom = marker < 0 ? -1 : endOfLineAt(marker + 1);
  }

  /** Reads a file's bytes, in whichever encoding an editor saved them. */
  public static Source decode(String name, byte[] bytes) {
    Encoding.Decoded decoded = Encoding.decode(bytes);
    return new Source(name, decoded.text().replace("\uFEFF", ""), decoded.doubts());
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /** The end of the first {@link #GUESTS} line, or -1 if there is none. */
  public int guestsFrom() {
    return guestsFrom;
  }

  /** An error if the file is not plain text, but RTF, HTML, PDF or binary. */
  public Optional<Finding> notPlainText() {
    String cause;
    int at = 0;
    if (text.startsWith("{\\rtf")) {
      cause =
          "this is a rich text (RTF) file; save it as plain text (in TextEdit: Format, Make Plain Text)";
    } else if (text.startsWith("PK\3\4")) {
      cause = "this is a zip archive or a word processor's document, not plain text";
    } else if (WEB_PAGE.matcher(text).lookingAt()) {
      cause = "this is a web page (HTML); save or download it as plain text";
    } else if (text.startsWith("%PDF-")) {
      cause = "this is a PDF file, not plain text";
    } else if (text.indexOf('\0') >= 0) {
      at = text.indexOf('\0');
      cause = "this is a binary file, not plain text: it holds a zero byte";
    } else {
      return Optional.empty();
    }
    return Optional.of(Finding.error(new Span(this, at, 1, null), cause));
  }

  /** A warning at the first character that may have been misread, if the encoding is in doubt. */
  public Optional<Finding> doubt() {
    return doubt(offset -> true);
  }

  /** Like {@link #doubt()}, but only for the characters whose offsets pass the test. */
  public Optional<Finding> doubt(IntPredicate matters) {
    for (int at = 0; at < text.length() && !doubts.isEmpty(); at++) {
      String cause = text.charAt(at) > '~' ? doubts.get(text.charAt(at)) : null;
      if (cause != null && matters.test(at)) {
        return Optional.of(Finding.warning(new Span(this, at, 1, null), cause));
      }
    }
    return Optional.empty();
  }

  /** The line that holds an offset, counted from 1. */
  int lineAt(int offset) {
    // An oversized file is reported at offset 0, and must not need the table of lines.
    if (offset == 0) {
      return 1;
    }
    int found = Arrays.binarySearch(lineStarts(), offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  int startOf(int line) {
    return line == 1 ? 0 : lineStarts()[line - 1];
  }

  int endOf(int line) {
    return endOfLineAt(startOf(line));
  }

  private int endOfLineAt(int offset) {
    int end = text.indexOf('\n', offset);
    return end < 0 ? text.length() : end;
  }

  private int[] lineStarts() {
    int[] starts = lineStarts;
    if (starts == null) {
      starts = new int[1 + (int) text.chars().filter(c -> c == '\n').count()];
      for (int line = 1; line < starts.length; line++) {
        starts[line] = text.indexOf('\n', starts[line - 1]) + 1;
      }
      lineStarts = starts;
    }
    return starts;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Source source && name.equals(source.name) && text.equals(source.text);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
