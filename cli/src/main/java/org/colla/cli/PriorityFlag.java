package org.colla.cli;

import org.colla.concert.ThreadPriority;
import picocli.CommandLine.Option;

/** Whether the thread that plays goes before others. */
final class PriorityFlag {
  @Option(
      names = "--no-realtime",
      description = "On Linux, play at an ordinary priority even where a real-time one is allowed.")
  private boolean ordinary;

  /** On the thread that is about to play, once the other threads have been started. */
  ThreadPriority take() {
    return ThreadPriority.take(!ordinary);
  }
}
