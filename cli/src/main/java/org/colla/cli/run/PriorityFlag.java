package org.colla.cli.run;

import org.colla.concert.threads.ThreadPriority;
import picocli.CommandLine.Option;

/** The flag that turns off the real-time priority of the thread that plays. */
public final class PriorityFlag {
  @Option(
      names = "--no-realtime",
      description = "On Linux, play at an ordinary priority even where a real-time one is allowed.")
  private boolean ordinary;

  /** Call this on the thread that will play, after the other threads have been started. */
  public ThreadPriority take() {
    return ThreadPriority.take(!ordinary);
  }
}
