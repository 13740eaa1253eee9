package org.colla.cli;

import java.nio.file.Path;

/** Judges from its bytes whether the heap holds a trace. */
final class TraceSize {
  // What a line of a trace takes once it is read, beside its text. Later spaces may be in a string.
  private static final int BYTES_AN_INPUT = 120;
  private static final int BYTES_A_WORD = 30;
  private static final int WORDS_COUNTED = 8;

  private TraceSize() {}

  /** A trace's bytes, unless reading them would end in a long struggle for memory. */
  static byte[] fitting(Path trace, byte[] bytes) {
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
