package org.colla.cli.offline;

import org.colla.cli.io.Failure;
import org.colla.cli.io.Times;
import org.colla.concert.musician.SilenceDetector;
import org.colla.time.Seconds;
import picocli.CommandLine.Option;

/** The flags that say what happens when the listener stops reporting. */
public final class SilenceFlags {
  @Option(
      names = "--silence",
      paramLabel = "TIME|off",
      converter = Times.OrOff.class,
      description =
          "How long a report may be overdue before the listener counts as silent. Default: 2s.")
  private Seconds timeout = SilenceDetector.Rule.USUAL.timeout();

  @Option(
      names = "--on-silence",
      paramLabel = "wait|play",
      description =
          "With play, carry on alone at the last tempo until the listener is back. Default: wait.")
  private String action = "wait";

  public SilenceDetector.Rule rule() {
    if (!action.equals("wait") && !action.equals("play")) {
      throw Failure.wrongCall("--on-silence takes wait or play, not '" + action + "'");
    }
    if (timeout.value() == 0) {
      throw Failure.wrongCall("--silence takes a time above 0, or off");
    }
    if (action.equals("play") && timeout.isNever()) {
      throw Failure.wrongCall("--on-silence play would never start with --silence off");
    }
    return new SilenceDetector.Rule(timeout, action.equals("play"));
  }
}
