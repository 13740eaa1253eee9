package org.colla.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.colla.cli.io.Failure;
import org.colla.cli.io.Hosts;
import org.colla.cli.io.PerformanceFile;
import org.colla.cli.io.Subcommand;
import org.colla.cli.io.Terminal;
import org.colla.osc.Endpoint;
import org.colla.osc.Performer;
import org.colla.runtime.Program;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Sends an input trace or a MIDI file to a daemon, in real time.")
final class PerformCommand implements Subcommand {
  @Parameters(paramLabel = "TRACE")
  private Path trace;

  @Option(
      names = "--to",
      paramLabel = "HOST:PORT",
      required = true,
      description = "The daemon; after tcp:// or slip://, over TCP.")
  private String to;

  @Override
  public int run(Terminal terminal) {
    Endpoint daemon = Hosts.endpoint("--to", to);
    try {
      Performer.perform(
          PerformanceFile.read(trace, this::refuseSound, terminal).trace().inputs(), daemon);
    } catch (IOException e) {
      throw Failure.environment("can't send to " + to + ": " + e.getMessage());
    }
    return 0;
  }

  private Program refuseSound() {
    throw Failure.wrongCall(
        trace + " is sound, which needs a score: colla listen SCORE --audio-in FILE --to " + to);
  }
}
