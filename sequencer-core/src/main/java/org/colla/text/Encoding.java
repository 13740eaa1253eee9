package org.colla.text;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Detects the encoding of a text file and decodes it. Valid UTF-8 is always read as UTF-8. */
final class Encoding {
  /** A text, and a warning for each character that may have been misread. */
  record Decoded(String text, Map<Character, String> doubts) {
    Decoded(String text) {
      this(text, Map.of());
    }
  }

  /** Mac Roman's apostrophe and accent in "l’écho" happen to be valid UTF-8 for these letters. */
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

  /** Detects UTF-16 or UTF-32 by a byte order mark, or by the zero beside each Latin letter. */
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

  /** The length in bytes of the UTF-8 sequence at this index, or 0 if it is not valid. */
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

  /** Counts the valid UTF-8 sequences outside ASCII, and the invalid bytes. */
  private static final class ByteCounts {
    int sequences;
    int invalid;

    /** Whether there is a Latin accent or a curly quote in UTF-8, which is never chance. */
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

    /** Whether UTF-8 breaks off in its last character, as a recording does after a crash. */
    boolean isCutShort() {
      return invalidOnlyAtEnd && sequences > 0;
    }

    /** Whether it is mostly UTF-8, as after text in an old encoding was pasted into it. */
    boolean isMixed() {
      return latin || sequences > 4 * invalid;
    }
  }
}
