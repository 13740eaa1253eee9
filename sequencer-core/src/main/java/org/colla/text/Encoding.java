package org.colla.text;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells which encoding a text file is in. Sound UTF-8 is always read as UTF-8. */
final class Encoding {
  /**
   * @param doubts what to tell the user of each character that may have been misread
   */
  record Decoded(String text, Map<Character, String> doubts) {
    Decoded(String text) {
      this(text, Map.of());
    }
  }

  /** What UTF-8 makes of Mac Roman's curly apostrophe before an accent, as in "l’écho". */
  private static final Pattern ELISION = Pattern.compile("(?<=[A-Za-z])[\u0540-\u055F]");

  private Encoding() {}

  static Decoded decode(byte[] bytes) {
    Charset wide = wide(bytes);
    if (wide != null) {
      return new Decoded(new String(bytes, wide));
    }
    ByteCounts counts = new ByteCounts(bytes);
    if (counts.invalid == 0 || counts.isCutShort()) {
      String text = new String(bytes, StandardCharsets.UTF_8);
      return new Decoded(text, counts.sequences == 0 || counts.latin ? Map.of() : elisions(text));
    }
    return CodePage.read(bytes, counts.isMixed());
  }

  /** By its byte order mark, or else by the zero that stands beside each Latin letter. */
  private static @Nullable Charset wide(byte[] bytes) {
    if (bytes.length < 2) {
      return null;
    }
    int start = ByteBuffer.wrap(Arrays.copyOf(bytes, 4)).getInt();
    if (bytes.length >= 4 && (start == 0xFFFE0000 || start == 0x0000FEFF)) {
      return Charset.forName("UTF-32");
    }
    int mark = start >>> 16;
    int pairs = Math.min(bytes.length / 2, 200);
    int lead = 0;
    for (int i = 0; i < pairs; i++) {
      lead += (bytes[2 * i] == 0 ? 1 : 0) - (bytes[2 * i + 1] == 0 ? 1 : 0);
    }
    if (mark == 0xFEFF || (mark != 0xFFFE && lead > pairs / 2)) {
      return StandardCharsets.UTF_16BE;
    }
    return mark == 0xFFFE || -lead > pairs / 2 ? StandardCharsets.UTF_16LE : null;
  }

  private static Map<Character, String> elisions(String text) {
    Map<Character, String> doubts = new HashMap<>();
    for (var found = ELISION.matcher(text); found.find(); ) {
      doubts.put(
          text.charAt(found.start()),
          "this file was read as UTF-8, but it may be in Mac Roman, where this is an apostrophe and"
              + " an accent; save it as UTF-8");
    }
    return doubts;
  }

  /** How many bytes the character of UTF-8 at this place takes; 0 if there is none. */
  static int sequence(byte[] bytes, int at) {
    int lead = bytes[at] & 0xFF;
    int length = lead < 0x80 ? 1 : lead < 0xC2 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    for (int i = 1; i < length; i++) {
      if (lead > 0xF4 || at + i == bytes.length || (bytes[at + i] & 0xC0) != 0x80) {
        return 0;
      }
    }
    return length;
  }

  /** How much of what is not ASCII is UTF-8. */
  private static final class ByteCounts {
    int sequences;
    int invalid;

    /** Whether there is a Latin accent or a curly quote, which no code page spells by chance. */
    boolean latin;

    private boolean invalidOnlyAtEnd;

    ByteCounts(byte[] bytes) {
      for (int at = 0; at < bytes.length; at++) {
        if (bytes[at] >= 0) {
          continue;
        }
        int lead = bytes[at] & 0xFF;
        int length = sequence(bytes, at);
        if (length > 0) {
          sequences++;
          latin |= lead <= 0xC3 || (lead == 0xE2 && bytes[at + 1] == (byte) 0x80);
          latin |= lead == 0xEF && bytes[at + 1] == (byte) 0xBB;
          at += length - 1;
        } else if (invalid++ == 0) {
          invalidOnlyAtEnd = lead >= 0xC2 && at + 3 >= bytes.length && bytes[bytes.length - 1] < 0;
        }
      }
    }

    /** As a crash leaves a recording: in the middle of its last character. */
    boolean isCutShort() {
      return invalidOnlyAtEnd && sequences > 0;
    }

    /** As a file is after an old passage was pasted into it. */
    boolean isMixed() {
      return latin || sequences > 4 * invalid;
    }
  }
}
