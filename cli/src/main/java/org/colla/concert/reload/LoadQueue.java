package org.colla.concert.reload;

import java.time.Duration;
import java.util.Objects;
import org.colla.concert.threads.WorkerThread;
import org.colla.files.ScoreCache;
import org.colla.kernel.Clock;
import org.colla.message.Message;
import org.colla.osc.Arrival;
import org.colla.osc.Inlet;
import org.colla.protocol.ControlCommand;
import org.colla.runtime.Engine;
import org.colla.runtime.Program;
import org.colla.runtime.Revision;
import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a load, a reload or an eval from the engine until another thread has read its text. What is
 * scheduled plays on meanwhile, and {@link WaitingMessages} decides about the messages that arrive.
 */
public final class LoadQueue {
  /** If the next instant is closer than this, a text that has been read waits until after it. */
  private static final Seconds ROOM = new Seconds(0.005);

  /** The result of reading: a message for the engine, or the reason to refuse it. */
  public record Ready(Message message, @Nullable Revision revision, @Nullable String refusal) {
    static Ready as(Message message) {
      return new Ready(message, null, null);
    }
  }

  private final Engine engine;
  private final BackgroundReader reader;
  private final Inlet inlet;
  private final Clock clock;
  private final WorkerThread worker = new WorkerThread("loader", 2);
  private final WaitingMessages waiting;
  private @Nullable Arrival loading;
  private @Nullable Program playing;
  private boolean heldBack;
  private @Nullable Arrival lastReleased;
  private volatile @Nullable Ready ready;

  public LoadQueue(Engine engine, BackgroundReader reader, Inlet inlet, Clock clock) {
    this.clock = clock;
    this.engine = engine;
    this.reader = reader;
    this.inlet = inlet;
    waiting = new WaitingMessages(engine);
    worker.start();
  }

  /** Returns a message that has waited and whose turn has now come, if there is one. */
  public @Nullable Arrival released() {
    if (heldBack) {
      heldBack = false;
      return loading;
    }
    lastReleased = waiting.poll(loading == null ? null : loading.message());
    return lastReleased;
  }

  /** Whether this arrival would have to wait, but finds no room. */
  public boolean isFullFor(Arrival arrival) {
    return waiting.isFull() && mustWait(arrival);
  }

  /** Returns the result of reading, if this arrival is the one that the loader has handed back. */
  @SuppressWarnings("ReferenceEquality")
  public @Nullable Ready finished(Arrival arrival) {
    if (arrival != loading) {
      return null;
    }
    Ready outcome = Objects.requireNonNull(ready);
    boolean replaced = outcome.revision() != null && engine.program() != playing;
    loading = null;
    playing = null;
    ready = null;
    return replaced
        ? new Ready(arrival.message(), null, "another score took over while this one was read")
        : outcome;
  }

  /** Keeps an arrival that has to wait or whose text must be read, and then returns true. */
  public boolean keeps(Arrival arrival) {
    if (mustWait(arrival)) {
      waiting.add(arrival, Objects.requireNonNull(loading).message());
      return true;
    }
    if (!needsReading(arrival.message())) {
      return false;
    }
    Program program = engine.program();
    loading = arrival;
    playing = program;
    worker.post(() -> read(arrival, program));
    worker.wake();
    return true;
  }

  public void close() {
    worker.close(Duration.ofMillis(100));
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean mustWait(Arrival arrival) {
    return loading != null
        && arrival != lastReleased
        && waiting.mustWait(arrival.message(), loading.message());
  }

  private static boolean needsReading(Message message) {
    return ControlCommand.RELOAD.matches(message)
        || (ControlCommand.EVAL.matches(message)
            && ControlCommand.EVAL.accepts(message.atoms().size()))
        || ScoreCache.askedFor(message) != null;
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
