package org.colla.concert;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.colla.files.ScoreCache;
import org.colla.kernel.Kernel;
import org.colla.kernel.Moment;
import org.colla.kernel.Replay;
import org.colla.kernel.Stamps;
import org.colla.listener.StandIn;
import org.colla.message.Atom;
import org.colla.message.Destination;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.message.Status;
import org.colla.protocol.ControlCommand;
import org.colla.runtime.Engine;
import org.colla.text.Finding;
import org.colla.time.Seconds;
import org.colla.trace.Recording;
import org.jspecify.annotations.Nullable;

/**
 * Brings a new engine to where a crashed one would be by now. It replays the recording in silence,
 * and then the gap, as a stall in which nothing could be sent.
 */
public final class Recovery {
  /** What became of an output of the replay. */
  enum Fate {
    SENT,
    /** It lies so close after the last mark that it may have left. It is not sent again. */
    DOUBTFUL,
    UNSENT
  }

  private static final Seconds CAUGHT_UP = new Seconds(0.002);

  /** A score that takes longer to compute than to play never catches up. */
  private static final int MOST_ROUNDS = 8;

  private final Engine engine;
  private final ScoreCache scores;
  private final RecordedInputs recorded;
  private final TraceRepair trace;
  private final RecoveryWarnings recoveryWarnings;
  private final Downtime downtime;
  private final Seconds marked;
  private final Seconds doubted;
  private final HeldKeys keys = new HeldKeys();
  private final OverdueOutputs overdue = new OverdueOutputs();
  private final Map<Object, Output> wires = new LinkedHashMap<>();
  private final Set<Destination> servers = new LinkedHashSet<>();
  private final List<Input> unrecorded = new ArrayList<>();
  private final List<Finding> faults = new ArrayList<>();
  private int recordedLeft;
  private Seconds reached = Seconds.ZERO;
  private long omitted;
  private long late;

  /**
   * @param engine a new one, of the text and the seed that the recording began with
   * @param cut whether the recording stops in mid-line, so that the run may have outlived it
   */
  public Recovery(
      Engine engine,
      ScoreCache scores,
      List<Input> inputs,
      Recording recording,
      boolean cut,
      @Nullable StandIn standIn,
      TraceRepair trace,
      RecoveryWarnings recoveryWarnings) {
    this.recoveryWarnings = recoveryWarnings;
    this.engine = engine;
    this.scores = scores;
    this.trace = trace;
    recorded = new RecordedInputs(inputs, engine, scores, standIn);
    recordedLeft = inputs.size();
    Seconds lastInput = inputs.isEmpty() ? Seconds.ZERO : inputs.get(inputs.size() - 1).date();
    marked = lastInput.orLater(recording.sent());
    Seconds begun = marked.orLater(recording.sending());
    doubted =
        cut || recording.clocks().isEmpty() ? Seconds.NEVER : begun.plus(Recorder.CLOSE_REACH);
    Seconds lastReading = recording.clocks().map(Recording.Clocks::date).orElse(marked);
    downtime = new Downtime(recording.clocks(), begun.orLater(lastReading));
    engine.foresee(inputs);
  }

  /** The long part, which needs no port. */
  public void replay() {
    catchUp(downtime::end);
  }

  public TraceRepair trace() {
    return trace;
  }

  /** The date that the performance has got to. */
  Seconds now() {
    return downtime.end();
  }

  void catchUp(Supplier<Seconds> now) {
    int rounds = 0;
    do {
      reached = now.get();
      Kernel.simulate(engine, new Replay(recorded, () -> reached), this::hear);
    } while (reached.plus(CAUGHT_UP).isBefore(now.get()) && ++rounds < MOST_ROUNDS);
  }

  /**
   * Notes that all up to here is dealt with, and answers with what is to be done late. The score's
   * own ports and connections are opened first.
   *
   * @param heldBack how long notes wait in colla before they leave; those that did died with it
   */
  List<Output> settle(Recorder recorder, Seconds heldBack) {
    unrecorded.forEach(input -> recorder.hear(new Moment(input.date(), input, List.of(), false)));
    unrecorded.clear();
    recorder.mark(reached);
    List<Output> owed = new ArrayList<>(wires.values());
    wires.clear();
    for (Message release : keys.takeReleases(marked.minus(heldBack))) {
      owed.add(new Output.Send(reached, Destination.MIDI, release, true));
    }
    owed.addAll(overdue.take());
    for (Output output : owed) {
      if (output instanceof Output.Send send) {
        late++;
        trace.addLate(send);
      }
    }
    trace.flush();
    return owed;
  }

  /** What the engine must be told, since the world is not as it left it. */
  List<Message> news() {
    List<Message> news = new ArrayList<>();
    if (keys.areDown()) {
      news.add(ControlCommand.RELEASE.message());
    }
    servers.stream()
        .map(server -> new Atom.Text(server.name()))
        .distinct()
        .forEach(name -> news.add(ControlCommand.SERVER.message(name, new Atom.Text("back"))));
    return news;
  }

  /** The gap, as a recording notes a stall. */
  LateMessages delay() {
    return new LateMessages(marked, late, Math.max(0, omitted - late), reached.minus(marked));
  }

  void tell(Console console) {
    Status status = engine.status(reached);
    LateMessages lateMessages = delay();
    console.say(
        String.format(
            Locale.ROOT,
            "resumed at event %d, beat %.2f, %.1f s in and %.1f s after the recording ends:"
                + " %d messages made up for, at most %d omitted",
            status.event(),
            status.position().value(),
            reached.value(),
            lateMessages.worst().value(),
            lateMessages.late(),
            lateMessages.omitted()));
    if (!downtime.isTimed()) {
      console.warn(
          "the break was longer than ten minutes, or no clock can tell its length;"
              + " the piece goes on from where the recording ends");
    }
    recoveryWarnings.tell(console);
    faults.forEach(console::warn);
  }

  private void hear(Moment moment) {
    recorded.hear(moment);
    Fate fate = fateOf(moment);
    for (Output output : moment.outputs()) {
      recoveryWarnings.hear(output);
      if (output instanceof Output.Send send) {
        hear(send, fate, moment.cause() == null);
      } else if (output instanceof Output.Connect connect) {
        wires.putIfAbsent(connect.destination(), connect);
      } else if (output instanceof Output.Listen listen) {
        wires.putIfAbsent(listen.port(), listen);
      } else if (output instanceof Output.Attach attach) {
        servers.add(attach.server());
      } else if (output instanceof Output.Revised) {
        scores.fetchSequels(engine.program());
      } else if (output instanceof Output.Faulted faulted && fate != Fate.SENT) {
        faults.add(faulted.finding());
      } else if (fate == Fate.UNSENT && OverdueOutputs.concern(output)) {
        overdue.add(output);
      }
    }
  }

  private Fate fateOf(Moment moment) {
    if (moment.cause() != null && recordedLeft-- <= 0) {
      unrecorded.add(moment.cause());
    } else if (!Stamps.precedes(marked, moment.date())) {
      return Fate.SENT;
    }
    return Stamps.precedes(doubted, moment.date()) ? Fate.UNSENT : Fate.DOUBTFUL;
  }

  /** A reaction is sure only because it is immediate, and a server is built again from nothing. */
  private void hear(Output.Send send, Fate fate, boolean scheduled) {
    trace.add(send, fate == Fate.SENT);
    omitted += fate == Fate.SENT ? 0 : 1;
    if (HeldKeys.concern(send)) {
      keys.hear(send, fate);
    } else if (fate != Fate.SENT
        && send.sure()
        && scheduled
        && !servers.contains(send.destination())) {
      if (fate == Fate.UNSENT || OverdueOutputs.isSetting(send)) {
        overdue.add(send);
      } else {
        recoveryWarnings.mayNotHaveLeft(send);
      }
    }
  }
}
