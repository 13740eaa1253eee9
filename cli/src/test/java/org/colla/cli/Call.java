package org.colla.cli;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.colla.cli.io.Terminal;

/** A command, run to its end in this process. */
record Call(int status, String out, String err) {
  static Call colla(Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(out, new PrintStream(err, true, StandardCharsets.UTF_8));
    int status =
        Colla.execute(terminal, Stream.of(words).map(Object::toString).toArray(String[]::new));
    return new Call(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }
}
