package org.colla.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.colla.cli.io.Failure;
import org.colla.cli.io.Hosts;
import org.colla.cli.io.Terminal;
import org.colla.message.Message;
import org.colla.osc.Remote;
import org.colla.protocol.Notification;
import org.colla.repl.ReplSyntax;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Sends one command to a running daemon, and prints the answer.")
final class SendCommand implements Callable<Integer> {
  static final String DAEMON = "127.0.0.1:9000";

  private final Terminal terminal;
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

  SendCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    try (Remote daemon = new Remote(Hosts.endpoint("--to", to), this::show)) {
      daemon.ask(ReplSyntax.command(address, arguments));
    } catch (IOException e) {
      throw Failure.environment("can't send to " + to + ": " + e.getMessage());
    }
    return refused ? Failure.FAULT : 0;
  }

  private void show(Message answer) {
    if (Notification.ERROR.matches(answer)) {
      refused = true;
      terminal.err().println("colla: " + ReplSyntax.words(answer, ": "));
    } else {
      terminal.print((answer.address() + " " + ReplSyntax.words(answer, " ")).strip() + "\n");
    }
  }
}
