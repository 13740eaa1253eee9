package org.colla.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Decodes Windows-1252 or Mac Roman. Nothing in a file marks either, so this picks the one whose
 * result looks more like Western prose, and warns if the two scores are close.
 */
record CodePage(String name, String upperHalf) {
  private static final CodePage WINDOWS = of("Windows-1252", "windows-1252");
  private static final CodePage MAC = of("Mac Roman", "x-MacRoman");

  /** A lead of this many points is taken as certain. */
  private static final int CLEAR_LEAD = 2;

  private static final int MOST_SCORED = 10_000;

  /** If the JDK lacks the charset, Windows-1252 stands in for it, so that it is never picked. */
  private static CodePage of(String name, String charset) {
    byte[] bytes = new byte[128];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (128 + i);
    }
    return new CodePage(
        name,
        new String(
            bytes, Charset.forName(Charset.isSupported(charset) ? charset : "windows-1252")));
  }

  /** Decodes a file. If it is {@code mixed}, its valid UTF-8 sequences are read as UTF-8. */
  static Encoding.Decoded read(byte[] bytes, boolean mixed) {
    // A word counts once, however often it is written.
    Set<String> places = new HashSet<>();
    Set<Byte> nonAscii = new HashSet<>();
    int windows = 0;
    int mac = 0;
    int scored = 0;
    for (int at = next(bytes, 0, mixed); at < bytes.length; at = next(bytes, at + 1, mixed)) {
      nonAscii.add(bytes[at]);
      if (scored++ < MOST_SCORED && places.add(MAC.around(bytes, at).substring(1, 4))) {
        windows += CodePageScorer.points(WINDOWS.around(bytes, at));
        mac += CodePageScorer.points(MAC.around(bytes, at));
      }
    }
    int lead = windows - mac + lineEnds(bytes);
    CodePage page = lead >= 0 ? WINDOWS : MAC;
    // Text in a third code page scores low in both of these.
    boolean prose = 2 * Math.max(windows, mac) >= 3 * places.size();
    boolean alike =
        nonAscii.stream().allMatch(code -> WINDOWS.character(code) == MAC.character(code));
    boolean sure = prose && (alike || Math.abs(lead) >= CLEAR_LEAD);
    Map<Character, String> doubts = new HashMap<>();
    for (byte code : sure ? Set.<Byte>of() : nonAscii) {
      doubts.put(page.character(code), page.doubt(code, lead >= 0 ? MAC : WINDOWS));
    }
    return new Encoding.Decoded(page.text(bytes, mixed), doubts);
  }

  /** The index of the next byte whose meaning depends on the code page. */
  private static int next(byte[] bytes, int from, boolean mixed) {
    int at = from;
    while (at < bytes.length && (bytes[at] >= 0 || (mixed && Encoding.sequence(bytes, at) > 0))) {
      at += Encoding.sequence(bytes, at);
    }
    return at;
  }

  /** The points for Windows from the first line end: CR LF is Windows, and a lone CR is a Mac. */
  private static int lineEnds(byte[] bytes) {
    for (int at = 0; at + 1 < bytes.length && bytes[at] != '\n'; at++) {
      if (bytes[at] == '\r') {
        return bytes[at + 1] == '\n' ? CLEAR_LEAD : -CLEAR_LEAD;
      }
    }
    return 0;
  }

  private char character(byte code) {
    return code >= 0 ? (char) code : upperHalf.charAt(code + 128);
  }

  /** The character here, with the two before it and the three after. */
  private String around(byte[] bytes, int at) {
    StringBuilder text = new StringBuilder();
    for (int i = at - 2; i <= at + 3; i++) {
      text.append(i < 0 || i >= bytes.length ? ' ' : character(bytes[i]));
    }
    return text.toString();
  }

  private String text(byte[] bytes, boolean mixed) {
    StringBuilder text = new StringBuilder(bytes.length);
    for (int from = 0; from < bytes.length; ) {
      int at = next(bytes, from, mixed);
      if (at > from) {
        text.append(new String(bytes, from, at - from, StandardCharsets.UTF_8));
      }
      if (at < bytes.length) {
        text.append(character(bytes[at]));
      }
      from = at + 1;
    }
    return text.toString();
  }

  private String doubt(byte code, CodePage other) {
    return String.format(
        "this file is not in UTF-8, and its encoding can't be told: this was read as \"%c\" (%s),"
            + " but may be \"%c\" (%s) or something else; save the file as UTF-8",
        character(code), name, other.character(code), other.name);
  }
}
