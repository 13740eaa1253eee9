package org.colla.cli.io;

import java.nio.file.Path;

/** Estimates from a trace's bytes whether it will fit in the heap. */
public final class TraceSize {
  // The memory that a parsed line takes besides its text. Only the first words are counted, since
  // later spaces may lie inside a string.
  private static final int BYTES_AN_INPUT = 120;
  private static final int BYTES_A_WORD = 30;
  private static final int WORDS_COUNTED = 8;

  private TraceSize() {}

  /** Returns the bytes, or fails at once if parsing them would slowly exhaust the heap. */
  public static byte[] fitting(Path trace, byte[] bytes) {
    long needed = 2L * bytes.length;
    int words = 0;
    boolean starting = true;
    for (byte each : bytes) {
      if (each == '\n' || each == '\r') {
        starting = true;
      } else if (starting) {
        starting = false;
        words = each == '#' ? 0 : WORDS_COUNTED;
        needed += each == '#' ? 0 : BYTES_AN_INPUT;
      } else if (each == ' ' && words > 0) {
        words--;
        needed += BYTES_A_WORD;
      }
    }
    if (needed > Runtime.getRuntime().maxMemory()) {
      String cause = " has more inputs than Java's heap holds; COLLA_JAVA_OPTS=-Xmx%dm would do";
      throw Failure.environment(trace + cause.formatted(needed >> 19));
    }
    return bytes;
  }
}
