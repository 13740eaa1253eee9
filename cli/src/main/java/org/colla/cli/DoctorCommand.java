package org.colla.cli;

import java.io.IOException;
import java.io.PrintStream;
import org.colla.cli.io.Failure;
import org.colla.cli.io.Subcommand;
import org.colla.cli.io.Terminal;
import org.colla.cli.io.Times;
import org.colla.cli.run.PriorityFlag;
import org.colla.concert.LoopbackRun;
import org.colla.concert.WarmUp;
import org.colla.osc.Tally;
import org.colla.time.Seconds;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Measures this machine's timing, and says whether it is fit for a concert.")
final class DoctorCommand implements Subcommand {
  @Option(
      names = "--for",
      paramLabel = "TIME",
      converter = Times.WithUnit.class,
      description = "How long to measure. Default: 5s.")
  private Seconds length = new Seconds(5);

  @Mixin private final PriorityFlag priority = new PriorityFlag();

  @Override
  public int run(Terminal terminal) throws IOException {
    if (length.value() < 0.1) {
      throw Failure.wrongCall("--for must be 0.1s or more");
    }
    terminal.err().println("Playing a metronome to myself for " + length.value() + " s...");
    WarmUp.alone();
    DoctorReport.Machine machine = DoctorReport.Machine.here(priority.take());
    Tally clicks = LoopbackRun.metronome(length);
    if (clicks.sent() == 0) {
      throw Failure.environment("no message could be sent on this machine's loopback");
    }
    PrintStream out = terminal.lines();
    out.print(new DoctorReport(clicks, machine));
    out.flush();
    return 0;
  }
}
