package org.colla.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.colla.cli.io.Failure;
import org.colla.cli.io.Hosts;
import org.colla.cli.io.Terminal;
import org.colla.repl.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Plays score text and commands on a running daemon, as you type them.")
final class ReplCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Option(
      names = "--to",
      paramLabel = "HOST:PORT",
      description =
          "The daemon; after tcp:// or slip://, over TCP. Default: " + SendCommand.DAEMON + ".")
  private String to = SendCommand.DAEMON;

  ReplCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    try {
      boolean well = Session.run(Hosts.endpoint("--to", to), line -> terminal.print(line + "\n"));
      return well ? 0 : Failure.FAULT;
    } catch (IOException e) {
      throw Failure.environment("can't talk to " + to + ": " + e.getMessage());
    }
  }
}
