package org.colla.runtime;

import java.util.ArrayList;
import java.util.List;
import org.colla.message.Output;
import org.colla.message.Status;
import org.colla.score.Event;
import org.colla.text.Span;
import org.colla.time.Seconds;
import org.colla.time.Tempo;
import org.colla.value.Fault;

/**
 * Start, stop, pause and goto. It maps the dates of the outside, which never stand still, to the
 * time of the piece, which may.
 */
final class Transport {
  final EngineState hall;
  final EventAdvancer advancer;
  final ScoreSwitcher switcher;
  final ScoreTransportQueue scoreTransportQueue = new ScoreTransportQueue(this);
  private Run run;

  private TimeMapping timeMapping = new TimeMapping(Seconds.ZERO, Seconds.ZERO, 1);

  private boolean paused;
  private boolean stopped;
  private boolean opening = true;

  Transport(EngineState hall, Program program, Shelf shelf) {
    this.hall = hall;
    switcher = new ScoreSwitcher(this, shelf);
    advancer = new EventAdvancer(this, program.score());
    run = new Run(hall, program);
    run.open();
  }

  Run run() {
    return run;
  }

  boolean isOpening() {
    return opening;
  }

  boolean isStopped() {
    return stopped;
  }

  private boolean isStill() {
    return paused || stopped || run.musician.isHalted();
  }

  Seconds nextDate() {
    return isStill() ? Seconds.NEVER : timeMapping.dateOf(run.agenda.nextDate());
  }

  Forecast forecast() {
    return isStill() || opening || advancer.doubtsTheNext() ? Forecast.NONE : Forecast.of(run);
  }

  Status status(Seconds now) {
    Musician musician = run.musician;
    Status.State state =
        stopped ? Status.State.STOPPED : paused ? Status.State.PAUSED : musician.state();
    Seconds later =
        isStill() || now.isBefore(hall.date)
            ? Seconds.ZERO
            : timeMapping.timeAt(now).minus(timeMapping.timeAt(hall.date));
    // What stands above the first event runs before any input, and may be about to turn it off.
    boolean listening = musician.listening && !(opening && run.symbols.switchesListening);
    return new Status(
        state, musician.number(), musician.positionIn(later), musician.tempo(), listening);
  }

  /** The time of the piece at a date from now on. */
  Seconds timeAt(Seconds now) {
    return isStill() || now.isBefore(hall.date) ? run.agenda.now() : timeMapping.timeAt(now);
  }

  double speed() {
    return timeMapping.speed();
  }

  /** Opens the instant that is due next. */
  void moveToNext() {
    hall.outputLimiter.beginInstant();
    Seconds date = nextDate();
    hall.date = date.isBefore(hall.date) ? hall.date : date;
    run.moveTo(run.agenda.nextDate());
  }

  /** Opens the instant of an input. */
  void moveTo(Seconds date) {
    hall.outputLimiter.beginInstant();
    hall.date = date.isBefore(hall.date) ? hall.date : date;
    if (isStill()) {
      setOutFromHere(timeMapping.speed());
      run.meter.rest();
    }
    run.moveTo(timeMapping.timeAt(hall.date));
  }

  /** Runs the open instant to its end, and then the moves that the score has asked for. */
  void runInstant() {
    if (!stopped) {
      run.runInstant();
      scoreTransportQueue.make();
    }
    opening = false;
  }

  void setTempo(Tempo tempo) {
    run.musician.setTempo(tempo);
    changed();
  }

  void start() {
    restart(run.program);
    changed();
  }

  void stop() {
    end();
    changed();
  }

  void pause() {
    if (stopped) {
      throw new Fault("the piece is stopped");
    }
    paused = true;
    changed();
  }

  void resume() {
    if (stopped) {
      throw new Fault("the piece is stopped: /colla/start or /colla/goto starts it");
    }
    paused = false;
    changed();
  }

  /** Plays from the top to an event in no time, and waits there. */
  void goTo(Event event, boolean aloud) {
    restart(run.program);
    FastForward.to(event, run, aloud);
    setOutFromHere(timeMapping.speed());
    changed();
  }

  /** Plays on with no musician, up to an event and not including it. */
  void play(int upTo) {
    if (stopped) {
      start();
      run.runInstant();
    }
    paused = false;
    advancer.moved();
    run.musician.play(upTo);
    changed();
  }

  void setSpeed(double factor) {
    setOutFromHere(factor);
    hall.emit(new Output.Speed(factor));
  }

  /** Runs the next instant of a paused piece, now. */
  void step() {
    if (!paused || run.musician.isHalted() || run.agenda.nextDate().isNever()) {
      throw new Fault(paused ? "nothing is due before the next event" : "the piece is not paused");
    }
    List<Span> ran = new ArrayList<>();
    run.ran = ran;
    run.moveTo(run.agenda.nextDate());
    run.runInstant();
    run.ran = null;
    setOutFromHere(timeMapping.speed());
    hall.emit(new Output.Stepped(ran));
  }

  private void setOutFromHere(double speed) {
    timeMapping = new TimeMapping(hall.date, run.agenda.now(), speed);
  }

  void changed() {
    hall.emit(new Output.Changed(status(hall.date)));
  }

  private void end() {
    if (!stopped) {
      stopped = true;
      hall.midi.forgetUnsent();
      run.stop();
    }
    paused = false;
  }

  void restart(Program program) {
    end();
    run = new Run(hall, program);
    run.open();
    run.moveTo(Seconds.ZERO);
    setOutFromHere(timeMapping.speed());
    stopped = false;
    opening = true;
    advancer.moved();
  }

  boolean isRunning() {
    return !stopped && !paused;
  }

  /** The stage, for what needs time to be passing. */
  Run running() {
    if (!isRunning()) {
      throw new Fault(
          stopped
              ? "the piece is stopped: /colla/start or /colla/goto starts it"
              : "the piece is paused: /colla/resume goes on");
    }
    return run;
  }
}
