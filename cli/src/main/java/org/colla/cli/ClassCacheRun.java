package org.colla.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.colla.cli.io.Terminal;
import org.colla.osc.Sockets;

/** Runs the commands once, so that the launcher can archive the classes that they load. */
final class ClassCacheRun {
  private ClassCacheRun() {}

  /** The one argument is a scratch file, which is overwritten. */
  public static void main(String[] words) throws IOException {
    String score = words[0];
    Files.writeString(Path.of(score), "BPM 6000\nNOTE C4 1\n  print (1 + $RT_TEMPO)\n");
    OutputStream nowhere = OutputStream.nullOutputStream();
    Terminal quiet = new Terminal(nowhere, new PrintStream(nowhere));
    Colla.execute(quiet, "check", score, "--json");
    Colla.execute(quiet, "simulate", score);
    try (DatagramSocket receiver = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      String out = Sockets.name((InetSocketAddress) receiver.getLocalSocketAddress());
      Colla.execute(quiet, "run", score, "--stand-in", "--port", "0", "--out", out);
    }
  }
}
