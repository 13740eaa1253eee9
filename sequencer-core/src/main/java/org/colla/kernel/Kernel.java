package org.colla.kernel;

import java.util.List;
import org.colla.message.Input;
import org.colla.message.Output;
import org.colla.runtime.Engine;
import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/**
 * Drives an engine: it sleeps until an input comes or an instant is nearly due. There is no tick.
 * Every date comes from the engine, never from when a message was sent, so errors don't add up.
 */
public final class Kernel {
  private final Engine engine;
  private final Clock clock;
  private final InputMonitor monitor;
  private final OutputController controller;
  private final Delta delta;
  private final Seconds gamma;

  private Seconds lastInstant = new Seconds(-1);
  private Seconds lastInput = Seconds.ZERO;
  private boolean quit;

  /** Gamma is how late a scheduled message may still be sent; {@link Seconds#NEVER} sends all. */
  public Kernel(
      Engine engine,
      Clock clock,
      InputMonitor monitor,
      OutputController controller,
      Delta delta,
      Seconds gamma) {
    this.engine = engine;
    this.clock = clock;
    this.monitor = monitor;
    this.controller = controller;
    this.delta = delta;
    this.gamma = gamma;
  }

  /** Runs a performance in virtual time, where nothing is ever late. */
  public static void simulate(Engine engine, InputMonitor monitor, OutputController controller) {
    Delta none = Delta.fixed(Seconds.ZERO);
    new Kernel(engine, new VirtualClock(), monitor, controller, none, Seconds.NEVER).run();
  }

  /** Returns when the engine has quit, or the monitor ends the performance. */
  public void run() {
    while (!quit && monitor.goesOn(engine.nextDate())) {
      turn(engine.nextDate());
    }
  }

  private void turn(Seconds due) {
    Seconds wake = due.minus(delta.value());
    boolean sleeps = clock.now().isBefore(wake);
    Input input = monitor.waitEventUntil(due, delta.value());
    if (input != null) {
      received(inOrder(input));
      return;
    }
    Seconds woke = clock.now();
    Moment moment = scheduled(due);
    if (sleeps) {
      delta.observe(woke.minus(wake), clock.now().minus(woke));
    }
    fire(moment);
  }

  private void received(Input input) {
    while (!quit && Stamps.precedes(engine.nextDate(), input.date())) {
      fire(scheduled(engine.nextDate()));
    }
    if (!quit) {
      lastInput = input.date();
      List<Output> outputs = engine.receive(input, first -> fireFirst(input, first));
      fire(prepared(input.date(), input, outputs));
    }
  }

  private void fireFirst(Input cause, List<Output> outputs) {
    clock.waitUntil(cause.date());
    controller.fireFirst(new Moment(cause.date(), cause, outputs, /* stale= */ false));
  }

  private Moment scheduled(Seconds due) {
    lastInstant = due;
    return prepared(due, null, engine.advance());
  }

  private Moment prepared(Seconds date, @Nullable Input cause, List<Output> outputs) {
    // The actions above the first event set the piece up, so they are never stale.
    boolean stale = Seconds.ZERO.isBefore(date) && date.plus(gamma).isBefore(clock.now());
    Moment moment = new Moment(date, cause, outputs, stale);
    controller.prepare(moment);
    return moment;
  }

  private void fire(Moment moment) {
    clock.waitUntil(moment.date());
    controller.fire(moment);
    for (Output output : moment.outputs()) {
      quit |= output instanceof Output.Quit;
    }
  }

  /** Dates an input after all that has run, so that a replay meets them in the same order. */
  private Input inOrder(Input input) {
    Seconds date = input.date().isBefore(lastInput) ? lastInput : input.date();
    return new Input(
        Stamps.precedes(lastInstant, date) ? date : Stamps.after(lastInstant), input.message());
  }
}
