package org.colla.runtime;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.text.Finding;
import org.colla.value.Fault;
import org.jspecify.annotations.Nullable;

/** Changes the score that is played: for another, or for a later version of the same. */
final class ScoreSwitcher {
  private final Transport transport;
  private final EngineState state;
  private final Shelf shelf;

  /** A reload that was made ready on another thread. */
  @Nullable Revision offered;

  ScoreSwitcher(Transport transport, Shelf shelf) {
    this.transport = transport;
    this.shelf = shelf;
    state = transport.hall;
  }

  void load(Path file) {
    Program.Reading reading;
    try {
      reading = shelf.take(file);
    } catch (IOException e) {
      throw new Fault("cannot read " + file + ": " + BuiltinContext.reason(e));
    }
    Program program = sound(reading.program(), reading.findings());
    transport.advancer.follow(program.score());
    transport.restart(program);
    state.emit(new Output.Loaded(file, program.score()));
    transport.changed();
  }

  void reload(Message message) {
    Run run = transport.run();
    Revision revision = offered;
    offered = null;
    try {
      if (revision == null
          || revision.playing != run.program
          || !revision.message().equals(message)) {
        revision = Revision.of(run.program, message, state.disk);
      }
    } catch (IOException e) {
      throw new Fault("cannot read " + run.program.file() + ": " + BuiltinContext.reason(e));
    }
    Program program = sound(revision.program(), revision.findings());
    ScoreDiff diff = Objects.requireNonNull(revision.diff);
    if (!diff.sameEvents) {
      transport.advancer.follow(program.score());
    }
    state.forgetFaults();
    if (transport.isStopped()) {
      run.adopt(program, diff);
    } else {
      Reload.apply(run, program, diff);
    }
    state.emit(new Output.Revised(program.score(), transport.status(state.date)));
  }

  private static Program sound(Optional<Program> program, List<Finding> findings) {
    return program.orElseThrow(
        () ->
            new Fault(
                findings.stream().filter(Finding::isError).findFirst().orElseThrow().headline()));
  }
}
