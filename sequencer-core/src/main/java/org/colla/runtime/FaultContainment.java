package org.colla.runtime;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.colla.text.Finding;
import org.colla.text.Span;
import org.colla.value.Fault;
import org.jspecify.annotations.Nullable;

/** Keeps a fault within its part, and a runaway within the chain of calls that led to it. */
final class FaultContainment {
  /** A cause may quote a string of any length. */
  private static final int LONGEST_CAUSE = 2000;

  private static final int RESERVE = 24 << 20;

  private static final String ONE_AFTER_ANOTHER = "this starts one runaway after another";

  private final Run run;
  private final List<Part> unwound = new ArrayList<>();

  /** Runaways that were found while another part was at work. They are ended after its turn. */
  private final Deque<Runnable> postponed = new ArrayDeque<>();

  private final RunawayCounter runaways = new RunawayCounter();

  private byte @Nullable [] reserve;
  private int nests;
  private boolean clearingUp;

  FaultContainment(Run run) {
    this.run = run;
  }

  boolean isClearingUp() {
    return clearingUp;
  }

  /** More parts run than a small heap may hold. */
  void expectTheWorst() {
    reserve = reserve == null ? new byte[RESERVE] : reserve;
  }

  boolean isBusy() {
    return clearingUp || !postponed.isEmpty();
  }

  /** For an action that may start any number. It is ended too, if one after another runs away. */
  void nestOneOfMany(TimedPart part) {
    Span place = run.at;
    if (nest(part) && !run.meter.allowsRunaway()) {
      run.at = place;
      throw new RunawayException(ONE_AFTER_ANOTHER);
    }
  }

  /** Answers whether the part ran away, and has been ended. */
  boolean nest(TimedPart part) {
    RunawayException runaway = null;
    int held = run.memory.height();
    nests++;
    try {
      run.meter.enter();
      part.start();
    } catch (RunawayException caught) {
      unwound.add(part);
      if (nests > 1) {
        throw caught;
      }
      runaway = caught;
    } finally {
      nests--;
      run.memory.letGo(held);
      run.meter.leave();
    }
    if (runaway != null) {
      clearUp(part, runaway);
    }
    return runaway != null;
  }

  void fail(Part part, Throwable trouble) {
    if (trouble instanceof RunawayException || trouble instanceof Error) {
      RunawayException runaway =
          trouble instanceof OutOfMemoryError ? outOfMemory() : RunawayException.of(trouble);
      if (nests > 0) {
        throw runaway;
      }
      clearUp(part, runaway);
      return;
    }
    String cause =
        trouble instanceof Fault
            ? String.valueOf(trouble.getMessage())
            : "colla failed here: " + trouble;
    run.state.report(
        Finding.error(
            run.at,
            cause.length() > LONGEST_CAUSE ? cause.substring(0, LONGEST_CAUSE) + "..." : cause));
    if (part != run.root) {
      part.recover();
    }
  }

  /** Ends a part that has been blamed, with all that it started. It throws if that is at work. */
  void end(Part culprit, String cause) {
    if (CulpritFinder.isTheScores(culprit)) {
      throw new RunawayException(cause);
    }
    Span place = culprit.step == null ? run.at : culprit.step.span();
    if (run.current.isWithin(culprit)) {
      run.at = place;
      throw new RunawayException(cause, culprit);
    }
    postponed.add(
        () -> {
          run.at = place;
          clearUp(culprit, new RunawayException(cause, culprit));
        });
  }

  void endThePostponed() {
    while (!postponed.isEmpty()) {
      run.attempt(run.root, postponed.remove());
    }
  }

  /** A heap that is too small for the limits. Ending a crowd of parts itself takes some room. */
  private RunawayException outOfMemory() {
    boolean crowded = reserve != null;
    reserve = null;
    Part culprit = crowded ? CulpritFinder.heaviest(run.root, part -> 1) : run.root;
    return new RunawayException(
        "this needs more memory than Java was given",
        CulpritFinder.isTheScores(culprit) ? null : culprit);
  }

  private void clearUp(Part part, RunawayException runaway) {
    Part herd = runaways.note(part);
    endParts(part, runaway);
    if (herd != null && herd.isRunning()) {
      run.at = herd.step == null ? run.at : herd.step.span();
      if (clearingUp) {
        Abort.cutShort(herd);
      } else {
        endParts(herd, new RunawayException(ONE_AFTER_ANOTHER, herd));
      }
    }
  }

  /** Ends the parts of a runaway, and what would start it again. */
  private void endParts(Part part, RunawayException runaway) {
    run.memory.letGo(0);
    run.state.report(Finding.error(run.at, String.valueOf(runaway.getMessage())));
    List<Part> ending = new ArrayList<>(unwound);
    unwound.clear();
    Collections.reverse(ending);
    if (clearingUp) {
      // A handler ran away in its turn: no more handlers.
      ending.forEach(Part::end);
      if (part != run.root) {
        part.end();
      }
      return;
    }
    run.meter.pardon();
    clearingUp = true;
    try {
      Part origin = runaway.origin;
      Part repeater =
          origin != null && origin.repeats() && origin.process() == null
              ? null
              : CulpritFinder.repeaterAround(origin == null ? part : origin);
      ending.forEach(each -> Abort.abort(each, true, null));
      if (origin != null && (origin.aborted || origin.isRelease())) {
        Abort.cutShort(origin);
      } else if (origin != null) {
        Abort.abort(origin, true, null);
      }
      if (repeater != null) {
        Abort.abort(repeater, false, null);
      }
      if (part != run.root) {
        part.recover();
      }
    } finally {
      clearingUp = false;
      run.meter.pardon();
    }
  }
}
