package org.colla.cli;

import java.io.IOException;
import org.colla.cli.io.Failure;
import org.colla.cli.io.Hosts;
import org.colla.cli.io.Subcommand;
import org.colla.cli.io.Terminal;
import org.colla.repl.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Plays score text and commands on a running daemon, as you type them.")
final class ReplCommand implements Subcommand {
  @Option(
      names = "--to",
      paramLabel = "HOST:PORT",
      description =
          "The daemon; after tcp:// or slip://, over TCP. Default: " + SendCommand.DAEMON + ".")
  private String to = SendCommand.DAEMON;

  @Override
  public int run(Terminal terminal) {
    try {
      boolean well = Session.run(Hosts.endpoint("--to", to), line -> terminal.print(line + "\n"));
      return well ? 0 : Failure.FAULT;
    } catch (IOException e) {
      throw Failure.environment("can't talk to " + to + ": " + e.getMessage());
    }
  }
}
