package org.colla.concert;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Set;
import org.colla.files.ScoreCache;
import org.colla.kernel.Clock;
import org.colla.message.Atom;
import org.colla.message.Message;
import org.colla.osc.Arrival;
import org.colla.osc.Inlet;
import org.colla.protocol.ControlCommand;
import org.colla.protocol.ControlCommand.Turn;
import org.colla.runtime.Engine;
import org.colla.runtime.Program;
import org.colla.runtime.Revision;
import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a load, a reload or an eval back until another thread has read its text. What is scheduled
 * plays on meanwhile. Commands wait their turn, since they are meant for the new text; the musician
 * waits only behind a load or such a command.
 */
final class LoadQueue {

  private static final int MOST_WAITING = 4096;
  private static final long MOST_BYTES_WAITING = 32 << 20;

  /** With less time than this to the next instant, what has been read waits until that has left. */
  private static final Seconds ROOM = new Seconds(0.005);

  /** The messages of {@code antescofo~} whose own commands overtake an edit. */
  private static final Set<Atom> URGENT_WORDS =
      Set.of(new Atom.Text("nextevent"), new Atom.Text("stop"), new Atom.Text("tempo"));

  /** What has been read: it goes to the engine, unless there is a cause to refuse it. */
  record Ready(Message message, @Nullable Revision revision, @Nullable String refusal) {
    static Ready as(Message message) {
      return new Ready(message, null, null);
    }
  }

  private final Engine engine;
  private final BackgroundReader reader;
  private final Inlet inlet;
  private final Clock clock;
  private final WorkerThread worker = new WorkerThread("loader", 2);
  private final Deque<Arrival> waiting = new ArrayDeque<>();
  private @Nullable Arrival loading;
  private @Nullable Program playing;
  private boolean heldBack;
  private int movesWaiting;
  private long bytesWaiting;
  private volatile @Nullable Ready ready;

  LoadQueue(Engine engine, BackgroundReader reader, Inlet inlet, Clock clock) {
    this.clock = clock;
    this.engine = engine;
    this.reader = reader;
    this.inlet = inlet;
    worker.start();
  }

  /** One that has waited, and whose turn has come. */
  @Nullable Arrival released() {
    if (heldBack) {
      heldBack = false;
      return loading;
    }
    Arrival next = loading == null ? waiting.poll() : null;
    bytesWaiting -= next == null ? 0 : MessageSize.of(next.message());
    if (next != null && turnOf(next.message()) != Turn.WAITS_ALONE) {
      movesWaiting--;
    }
    return next;
  }

  /** Whether a report would go straight to the engine. */
  boolean isIdle() {
    return loading == null && waiting.isEmpty();
  }

  /** Whether this arrival would have to wait, and can't. */
  boolean isFullFor(Arrival arrival) {
    return (waiting.size() >= MOST_WAITING || bytesWaiting >= MOST_BYTES_WAITING)
        && holdsUp(arrival);
  }

  /** The outcome, if the reading in progress is this very arrival, handed back. */
  @SuppressWarnings("ReferenceEquality")
  @Nullable Ready finished(Arrival arrival) {
    if (arrival != loading) {
      return null;
    }
    Ready outcome = Objects.requireNonNull(ready);
    boolean overtaken = outcome.revision() != null && engine.program() != playing;
    loading = null;
    playing = null;
    ready = null;
    return overtaken
        ? new Ready(arrival.message(), null, "another score took over while this one was read")
        : outcome;
  }

  /** Takes an arrival that can't be dealt with yet. */
  boolean keeps(Arrival arrival) {
    if (holdsUp(arrival)) {
      movesWaiting += turnOf(arrival.message()) == Turn.WAITS_ALONE ? 0 : 1;
      bytesWaiting += MessageSize.of(arrival.message());
      return waiting.add(arrival);
    }
    if (!ControlCommand.RELOAD.matches(arrival.message())
        && !ControlCommand.EVAL.matches(arrival.message())
        && ScoreCache.askedFor(arrival.message()) == null) {
      return false;
    }
    Program program = engine.program();
    loading = arrival;
    playing = program;
    worker.post(() -> read(arrival, program));
    worker.hurry();
    return true;
  }

  void close() {
    worker.close(Duration.ofMillis(100));
  }

  private boolean holdsUp(Arrival arrival) {
    if (loading == null) {
      return false;
    }
    return switch (turnOf(arrival.message())) {
      case AT_ONCE -> false;
      case OVERTAKES -> movesWaiting > 0 || turnOf(loading.message()) == Turn.WAITS;
      case WAITS, WAITS_ALONE -> true;
    };
  }

  private static Turn turnOf(Message message) {
    ControlCommand command = ControlCommand.of(message);
    if (command == null) {
      return message.address().startsWith(ControlCommand.PREFIX) ? Turn.WAITS : Turn.OVERTAKES;
    }
    boolean urgent =
        command == ControlCommand.ANTESCOFO
            && !message.atoms().isEmpty()
            && URGENT_WORDS.contains(message.atoms().get(0));
    return urgent ? Turn.OVERTAKES : command.turn();
  }

  private void read(Arrival arrival, Program program) {
    Ready outcome = new Ready(arrival.message(), null, "colla failed while reading it");
    try {
      outcome = reader.read(arrival.message(), program);
    } finally {
      ready = outcome;
      inlet.hand(() -> handBack(arrival));
    }
  }

  private void handBack(Arrival arrival) {
    heldBack = engine.nextDate().isBefore(clock.now().plus(ROOM));
    if (!heldBack) {
      inlet.hand(arrival);
    }
  }
}
