package org.colla.concert;

import org.colla.kernel.InputMonitor;
import org.colla.kernel.Moment;
import org.colla.kernel.Stamps;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.osc.Arrival;
import org.colla.osc.Inlet;
import org.colla.osc.MachineClock;
import org.colla.osc.Outlet;
import org.colla.osc.Reflex;
import org.colla.protocol.ControlCommand;
import org.colla.protocol.Notification;
import org.colla.runtime.Engine;
import org.colla.runtime.Forecast;
import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/** Takes all that arrives. It answers what needs only an answer, and dates the rest as inputs. */
final class InputDispatcher implements InputMonitor {

  /** A report that comes this close to a scheduled instant might be part of it. */
  private static final Seconds CLEARANCE = new Seconds(100e-6);

  private static final Arrival RING = new Arrival(SilenceDetector.ALONE, null);

  private final Engine engine;
  private final MachineClock clock;
  private final Inlet inlet;
  private final Reflex reflex;
  private final IdleGarbageCollector collector = new IdleGarbageCollector();
  private final LoadQueue loadQueue;
  private final Subscribers subscribers;
  private final Console console;
  private final QueryHandler queries;
  private final SilenceDetector silenceDetector;
  private final WakeUpTimer timer;
  private final JunkFilter junkFilter;
  private boolean begun;

  private Arrival last = RING;
  private Message handed = RING.message();

  InputDispatcher(
      Engine engine,
      Settings settings,
      MachineClock clock,
      Inlet inlet,
      Outlet outlet,
      LoadQueue loadQueue,
      Subscribers subscribers,
      Console console) {
    this.engine = engine;
    this.clock = clock;
    this.inlet = inlet;
    reflex = outlet.reflex();
    this.loadQueue = loadQueue;
    this.subscribers = subscribers;
    this.console = console;
    queries = new QueryHandler(engine, clock, outlet.tally(), subscribers, console);
    junkFilter = new JunkFilter(engine);
    silenceDetector = new SilenceDetector(engine, settings.silence(), this::tell);
    timer = new WakeUpTimer(clock, () -> inlet.hand(RING));
  }

  @Override
  public @Nullable Input waitEventUntil(Seconds due, Seconds delta) {
    if (!begun) {
      begun = true;
      silenceDetector.begin(clock.now());
      timer.ringBy(silenceDetector.overdue());
    }
    Seconds deadline = due.minus(delta);
    collector.before(deadline.minus(clock.now()));
    do {
      boolean rests = loadQueue.isIdle() && clock.now().isBefore(deadline);
      reflex.arm(rests ? engine.forecast() : Forecast.NONE, due.minus(CLEARANCE));
      Arrival arrival = loadQueue.released();
      arrival = arrival != null ? arrival : inlet.receiveUntil(deadline);
      Message message = arrival == null ? null : forEngine(arrival);
      if (arrival != null && message != null) {
        last = arrival;
        handed = message;
        junkFilter.prepare();
        return new Input(Stamps.nearest(reflex.arrival()), message);
      }
    } while (clock.now().isBefore(deadline));
    return null;
  }

  /**
   * Whether this moment is junk beyond its ration. It has changed nothing, so no observer need hear
   * of it, and a recording is whole without it. Its sender is still answered.
   */
  boolean passesOver(Moment moment) {
    Input cause = moment.cause();
    if (cause == null
        || !isFromTheNetwork(cause.message())
        || !junkFilter.catches(handed, moment)) {
      return false;
    }
    for (Output output : moment.outputs()) {
      if (output instanceof Output.Refused refused) {
        queries.refuse(last, refused);
      }
    }
    return true;
  }

  void close() {
    timer.close();
  }

  /** And not from the page, say, which learns of a refusal as an observer. */
  @SuppressWarnings("ReferenceEquality")
  private boolean isFromTheNetwork(Message message) {
    return message == handed && (last.asker() != null || ControlCommand.FROM.matches(message));
  }

  /** Tells the sender of an input what came of it. */
  @SuppressWarnings("ReferenceEquality")
  void answer(Moment moment) {
    silenceDetector.hear(moment);
    timer.ringBy(silenceDetector.overdue());
    Input cause = moment.cause();
    boolean sent = cause != null && cause.message() == handed;
    for (Output output : moment.outputs()) {
      if (output instanceof Output.Refused refused) {
        subscribers.refused(refused, sent ? last.asker() : null);
      } else if (output instanceof Output.Faulted faulted
          && sent
          && ControlCommand.EVAL.matches(handed)) {
        subscribers.faulted(faulted.finding(), last.asker());
      } else if (Subscribers.isAnswer(output)) {
        subscribers.answer(output, sent ? last.asker() : null);
      }
    }
  }

  /** Null if it needs only an answer, or has to wait. */
  @SuppressWarnings("ReferenceEquality")
  private @Nullable Message forEngine(Arrival arrival) {
    if (arrival == RING) {
      return atTheBell();
    }
    if (Notification.ERROR.matches(arrival.message())) {
      return null; // Otherwise two daemons would answer each other's errors for ever.
    }
    LoadQueue.Ready ready = loadQueue.finished(arrival);
    if (ready != null) {
      return onceRead(arrival, ready);
    }
    if (loadQueue.isFullFor(arrival)) {
      queries.refuse(arrival, "a score is being read, and too many messages wait for it");
      return null;
    }
    return loadQueue.keeps(arrival) || queries.answers(arrival) ? null : arrival.message();
  }

  private @Nullable Message onceRead(Arrival arrival, LoadQueue.Ready ready) {
    if (ready.refusal() != null) {
      queries.refuse(arrival, ready.refusal());
      return null;
    }
    if (ready.revision() != null) {
      engine.offer(ready.revision());
    }
    return ready.message();
  }

  private @Nullable Message atTheBell() {
    if (clock.now().isBefore(silenceDetector.overdue())) {
      timer.ringBy(silenceDetector.overdue());
      return null;
    }
    return silenceDetector.giveUp();
  }

  private void tell(SilenceDetector.News news) {
    console.listener(news);
    subscribers.listener(news);
  }
}
