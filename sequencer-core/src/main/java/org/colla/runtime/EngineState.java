package org.colla.runtime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.colla.listening.Listener;
import org.colla.message.Destination;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.text.Disk;
import org.colla.text.Finding;
import org.colla.text.Span;
import org.colla.time.Seconds;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/** The world outside the piece, as the piece sees it. It outlasts every start, goto and load. */
final class EngineState {
  final Disk disk;
  final Listener listener;
  final long seed;
  final MidiState midi = new MidiState(this);

  /** The values of {@code @persistent} variables, kept from the last run through. */
  final Map<String, Value> kept = new HashMap<>();

  /** What the score has written, so that it reads back the same whenever the disk catches up. */
  final WrittenFiles written = new WrittenFiles();

  final OutputLimiter outputLimiter = new OutputLimiter();

  /** The date of the instant at hand, pauses included. */
  Seconds date = Seconds.ZERO;

  int mostParts = RunLimits.PARTS;

  boolean muted;

  /** Whether what is sent now answers an input, and so leaves however late. */
  boolean answering;

  /** Whether a {@code goto} is on its way, and nothing may be heard. */
  boolean silent;

  long instant;

  /** All the work that has been done. */
  long steps;

  int censuses;
  @Nullable Probe probe;

  /** Null until a score first makes a server, a group or a track. */
  @Nullable RackAdapter rackAdapter;

  /** The presets that a recorded performance began with, if this is its replay. */
  @Nullable List<Value> presets;

  private final Set<String> reported = new HashSet<>();
  private List<Output> outputs = new ArrayList<>();

  EngineState(Disk disk, Listener listener, long seed) {
    this.disk = disk;
    this.listener = listener;
    this.seed = seed;
  }

  void send(Destination destination, Message message, boolean sure) {
    if (!muted && !silent) {
      outputs.add(new Output.Send(date, destination, message, sure || answering));
      if (probe != null) {
        probe.sent();
      }
    }
  }

  /** Counts a message of the score's own. Releases are not counted: none may be refused. */
  void admit(Message message) {
    if (!muted && !silent) {
      outputLimiter.admit(OutputLimiter.weightOf(message));
    }
  }

  /** For a stage whose score uses the rack. */
  RackAdapter booth(Run run) {
    if (rackAdapter == null) {
      rackAdapter = new RackAdapter(run);
    }
    rackAdapter.serve(run);
    return rackAdapter;
  }

  void emit(Output output) {
    outputs.add(output);
  }

  /** Once for each place: a fault in a loop must not bury the console. */
  void report(Finding finding) {
    Span span = finding.span();
    if (reported.add(finding.severity() + ":" + span.offset() + ":" + span.source().name())) {
      outputs.add(new Output.Faulted(finding));
    }
  }

  /** The text has changed, so its faults are news again. */
  void forgetFaults() {
    reported.clear();
  }

  void forgetFaultsIn(String file) {
    reported.removeIf(place -> place.endsWith(file));
  }

  List<Output> takeOutputs() {
    List<Output> taken = outputs;
    outputs = new ArrayList<>();
    return taken;
  }
}
