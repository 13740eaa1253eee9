package org.colla.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.colla.cli.io.Failure;
import org.colla.cli.io.Hosts;
import org.colla.cli.io.Subcommand;
import org.colla.cli.io.Terminal;
import org.colla.message.Message;
import org.colla.osc.Remote;
import org.colla.protocol.Notification;
import org.colla.repl.ReplSyntax;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Sends one command to a running daemon, and prints the answer.")
final class SendCommand implements Subcommand {
  static final String DAEMON = "127.0.0.1:9000";

  private volatile boolean refused;

  @Parameters(
      index = "0",
      paramLabel = "ADDRESS",
      description = "Such as /colla/goto, or just goto.")
  private String address;

  @Parameters(
      index = "1..*",
      paramLabel = "ARGS",
      description = "Numbers, and anything else as strings.")
  private List<String> arguments = new ArrayList<>();

  @Option(
      names = "--to",
      paramLabel = "HOST:PORT",
      description = "The daemon; after tcp:// or slip://, over TCP. Default: " + DAEMON + ".")
  private String to = DAEMON;

  @Override
  public int run(Terminal terminal) {
    try (Remote daemon = new Remote(Hosts.endpoint("--to", to), answer -> show(answer, terminal))) {
      daemon.ask(ReplSyntax.command(address, arguments));
    } catch (IOException e) {
      throw Failure.environment("can't send to " + to + ": " + e.getMessage());
    }
    return refused ? Failure.FAULT : 0;
  }

  private void show(Message answer, Terminal terminal) {
    if (Notification.ERROR.matches(answer)) {
      refused = true;
      terminal.err().println("colla: " + ReplSyntax.words(answer, ": "));
    } else {
      terminal.print((answer.address() + " " + ReplSyntax.words(answer, " ")).strip() + "\n");
    }
  }
}
