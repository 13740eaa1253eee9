package org.colla.cli.run;

import java.util.function.Supplier;
import org.colla.concert.Concert;
import org.colla.files.Presets;
import org.colla.runtime.Engine;
import org.colla.runtime.Program;
import picocli.CommandLine.Option;

/** The flag {@code --scsynth}, and the preparation of the servers of a score's rack. */
final class ServerFlags {
  @Option(
      names = "--scsynth",
      description =
          "Start each of the score's local servers that is not running, and quit it after.")
  private boolean starts;

  /** A trial run of the score's opening shows which servers must be ready before it plays. */
  void open(Concert concert, Program program, Supplier<Engine> trial, boolean allowSystem) {
    if (starts || allowSystem) {
      concert.servers().start(starts, allowSystem);
    }
    if (program.usesRack()) {
      concert.servers().getReady(trial.get().advance());
      concert.receive(Presets.beside(program.file()));
    }
  }
}
