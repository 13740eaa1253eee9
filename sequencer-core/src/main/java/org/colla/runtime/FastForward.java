package org.colla.runtime;

import org.colla.score.Event;
import org.colla.text.Finding;

/** The way of a {@code goto} or a {@code scrub}: from the top to an event, in no time. */
final class FastForward {
  /** Once the way has had too much, each part that starts later gets this share of it. */
  private static final int SECOND_CHANCE = 100;

  private FastForward() {}

  /** The stage must be new. It halts at the event's date. */
  static void to(Event event, Run run, boolean aloud) {
    EngineState state = run.state;
    boolean answering = state.answering;
    state.silent = !aloud;
    state.answering = true;
    try {
      run.runInstant();
      run.musician.playTo(event);
      run(event, run);
    } finally {
      state.silent = false;
      state.answering = answering;
    }
    // The score's own moves would lead somewhere else.
    run.moves.clear();
  }

  private static void run(Event event, Run run) {
    EngineState state = run.state;
    long lastStep = state.steps + RunLimits.WORK_ON_THE_WAY;
    while (!run.musician.isHalted() && !run.agenda.nextDate().isNever()) {
      if (state.steps > lastStep) {
        state.report(
            Finding.warning(
                event.span(), "too much happens on the way here: what was running is ended"));
        // Abort handlers outlast an abort, and those that run by now have had their time.
        run.root.descendants().stream().filter(Part::isRelease).forEach(Abort::cutShort);
        Abort.abort(run.root, true, null);
        lastStep = state.steps + RunLimits.WORK_ON_THE_WAY / SECOND_CHANCE;
      }
      if (!state.silent && state.outputLimiter.isNearlyFull()) {
        state.report(
            Finding.warning(
                event.span(),
                "too much is sent on the way here: the rest of it is passed in silence"));
        state.midi.releaseAll();
        state.silent = true;
      }
      run.runInstant();
      if (!run.musician.isHalted()) {
        run.moveTo(run.agenda.nextDate());
      }
    }
  }
}
