package org.colla.runtime;

import java.util.function.Function;
import org.colla.agenda.Agenda;
import org.colla.library.Context;

/**
 * One run through a piece, from the top. It only holds the roles that compiled code and parts work
 * with. Those that are interfaces are played by the layers above this one.
 */
final class Run {
  /**
   * The three roles that keep a run within its limits. They are made together, as they call each
   * other.
   */
  record Guards(WorkBudget work, MemoryBudget memory, FaultHandler faults) {}

  // Time, and the state of the piece.
  final Agenda agenda = new Agenda();
  final Musician musician;
  final Globals globals = new Globals();
  final LoadedScore loaded;
  final EventBlocks events;
  final PartTree parts;
  final Triggers triggers = new Triggers();
  final BoxHistory boxes = new BoxHistory("");

  // Limits.
  final WorkBudget work;
  final MemoryBudget memory;
  final FaultHandler faults;

  // The ways out of the piece.
  final Outputs outputs;
  final MidiState midi;
  final ScoreFiles files;
  final ScoreConnections connections;
  final RackHost rack;
  final ScoreCommand.Handler commands;

  /** What the predefined functions may ask. */
  final Context context;

  Run(
      EngineState state,
      CompiledScore score,
      RackHost rack,
      ScoreCommand.Handler commands,
      Function<Run, Guards> guardsOf,
      Function<Run, Context> contextOf) {
    this.rack = rack;
    this.commands = commands;
    outputs = state.outputs;
    midi = state.midi;
    loaded = new LoadedScore(score);
    events = new EventBlocks(this);
    musician = new Musician(state, score.score(), agenda, globals, events);
    parts = new PartTree(new Part(this, SyncMode.following(musician.leader)));
    Guards guards = guardsOf.apply(this);
    work = guards.work;
    memory = guards.memory;
    faults = guards.faults;
    files = new ScoreFiles(state, score.file(), faults::place);
    connections = new ScoreConnections(this);
    context = contextOf.apply(this);
  }
}
