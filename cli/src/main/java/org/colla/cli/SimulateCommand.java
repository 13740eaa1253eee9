package org.colla.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import org.colla.cli.io.Failure;
import org.colla.cli.io.OutputFile;
import org.colla.cli.io.Terminal;
import org.colla.cli.offline.Simulation;
import org.colla.message.Output;
import org.colla.trace.OutputTrace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Plays a score in virtual time, and prints what would be sent.")
final class SimulateCommand implements Callable<Integer> {
  private static final int CHUNK = 1 << 15;

  private final Terminal terminal;
  private final StringBuilder text = new StringBuilder();

  @Mixin private final Simulation simulation;

  SimulateCommand(Terminal terminal) {
    this.terminal = terminal;
    simulation = new Simulation(terminal);
  }

  @Override
  public Integer call() {
    simulation.play(this::print, new OutputFile());
    flush();
    return 0;
  }

  private void print(Output.Send send) {
    OutputTrace.append(text, send);
    if (text.length() > CHUNK) {
      flush();
    }
  }

  private void flush() {
    try {
      terminal.out().write(text.toString().getBytes(StandardCharsets.UTF_8));
      text.setLength(0);
    } catch (IOException e) {
      throw Failure.environment("can't write the trace: " + e.getMessage());
    }
  }
}
