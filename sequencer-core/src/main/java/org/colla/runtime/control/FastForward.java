package org.colla.runtime.control;

import org.colla.runtime.base.RunLimits;
import org.colla.runtime.machine.Abort;
import org.colla.runtime.machine.Part;
import org.colla.runtime.machine.Run;
import org.colla.runtime.output.EngineState;
import org.colla.score.Event;
import org.colla.text.Finding;

/** Plays from the top to an event in no time, for a {@code goto} or a {@code scrub}. */
final class FastForward {
  /** Past its work limit, a goto ends all parts, and goes on with the limit divided by this. */
  private static final int RETRY_DIVISOR = 100;

  private FastForward() {}

  /** Plays a new run up to the event's date, and halts it there. */
  static void to(Event event, Run run, EngineState state, boolean aloud) {
    boolean reacting = run.outputs.reacting;
    run.outputs.silent = !aloud;
    run.outputs.reacting = true;
    try {
      RunLifecycle.runInstant(run);
      run.musician.playTo(event);
      run(event, run, state);
    } finally {
      run.outputs.silent = false;
      run.outputs.reacting = reacting;
    }
  }

  private static void run(Event event, Run run, EngineState state) {
    long lastStep = state.steps + RunLimits.WORK_OF_A_GOTO;
    while (!run.musician.isHalted() && !run.agenda.nextDate().isNever()) {
      if (state.steps > lastStep) {
        run.outputs.report(
            Finding.warning(
                event.span(), "too much happens on the way here: what was running is ended"));
        // Abort handlers survive an abort, so end those that are already running first.
        run.parts.root.descendants().stream().filter(Part::isRelease).forEach(Abort::cutShort);
        Abort.abort(run.parts.root, true, null);
        lastStep = state.steps + RunLimits.WORK_OF_A_GOTO / RETRY_DIVISOR;
      }
      if (!run.outputs.silent && run.outputs.limiter.isNearlyFull()) {
        run.outputs.report(
            Finding.warning(
                event.span(),
                "too much is sent on the way here: the rest of it is passed in silence"));
        run.midi.releaseAll();
        run.outputs.silent = true;
      }
      RunLifecycle.runInstant(run);
      if (!run.musician.isHalted()) {
        RunLifecycle.moveTo(run, run.agenda.nextDate());
      }
    }
  }
}
