package org.colla.runtime.guard;

import java.util.HashMap;
import java.util.Map;
import org.colla.runtime.base.MemoryBudget;
import org.colla.runtime.base.RunLimits;
import org.colla.runtime.base.RunawayException;
import org.colla.runtime.base.WorkBudget;
import org.colla.runtime.machine.Part;
import org.colla.runtime.machine.PartTree;
import org.colla.runtime.output.EngineState;

/**
 * Counts the work of one run, in steps, as a backlog that shrinks at a fixed rate. When the backlog
 * is too high, it ends the part that did most of the work, found by sampling as a profiler does.
 *
 * <p>A refused input must not change the counts, since a recording may leave it out.
 */
final class WorkMeter implements WorkBudget {

  private static final int INSTANT = 200;
  private static final int UNWINDING = 30 * RunLimits.DEPTH;

  /** Sampling starts at this backlog. A piece that keeps up never reaches it, so is not slowed. */
  private static final long SAMPLED_DEBT = RunLimits.WORK_BEHIND / 5;

  private static final long SAMPLE = 50_000;

  /** After this many runaways in one second, the current part is ended without a search. */
  private static final int MOST_SEARCHES = 12;

  private final EngineState state;
  private final PartTree parts;
  private final MemoryBudget memory;
  private final FaultContainment faults;
  private final Map<Part, Long> samples = new HashMap<>();
  private int depth;
  private int repeats;
  private long ofAction;
  private int runawaysOfAction;
  private boolean woken;

  private long backlog = RunLimits.WORK_BEHIND - RunLimits.WORK_TO_OPEN;
  private long paid;
  private long unsampled;
  private long second;
  private int reductions;

  WorkMeter(EngineState state, PartTree parts, MemoryBudget memory, FaultContainment faults) {
    this.state = state;
    this.parts = parts;
    this.memory = memory;
    this.faults = faults;
  }

  @Override
  public void beginInstant(double now) {
    repeats = 0;
    woken = false;
    long due = (long) (now * RunLimits.WORK_A_SECOND);
    if (due > paid) {
      backlog = paid == 0 ? 0 : Math.max(0, backlog - (due - paid));
      paid = due;
    }
    if ((long) now > second) {
      fadeSamples((long) now - second);
      second = (long) now;
      reductions = 0;
    }
    beginAction();
  }

  @Override
  public void forgetDebt() {
    backlog = Math.min(backlog, 0);
  }

  @Override
  public void beginTask() {
    if (!woken) {
      woken = true;
      charge(INSTANT);
    }
  }

  @Override
  public void beginAction() {
    if (depth == 0 && !faults.isClearingUp()) {
      ofAction = 0;
      runawaysOfAction = 0;
      memory.releaseTo(0);
    }
  }

  /**
   * Cancels some backlog after a runaway, so that the rest of the piece can go on. It cancels less
   * each time, so that many runaways cost little more than one.
   */
  void reduceDebt() {
    ofAction = 0;
    long left =
        RunLimits.WORK_BEHIND
            - ((RunLimits.WORK_BEHIND / 2) >> Math.min(reductions, MOST_SEARCHES));
    if (backlog > left) {
      backlog = left;
      reductions++;
    }
  }

  @Override
  public void spend(long steps) {
    long counted = Math.min(steps, RunLimits.WORK + 1);
    ofAction += counted;
    if (ofAction > RunLimits.WORK) {
      throw new RunawayException(
          "this never lets time pass: it has taken more than "
              + RunLimits.WORK
              + " steps in one instant");
    }
    memory.mayHaveGrown(counted);
    charge(counted);
  }

  @Override
  public void charge(long steps) {
    state.steps += steps;
    backlog += steps;
    if (backlog > SAMPLED_DEBT) {
      unsampled += steps;
      if (unsampled >= SAMPLE || backlog > RunLimits.WORK_BEHIND) {
        sample();
      }
    }
  }

  @Override
  public void enter() {
    if (++depth > RunLimits.DEPTH) {
      charge(UNWINDING);
      throw new RunawayException(
          "endless recursion: calls are nested more than " + RunLimits.DEPTH + " deep");
    }
    spend(1);
    memory.check();
  }

  @Override
  public void leave() {
    depth--;
  }

  @Override
  public boolean isInACall() {
    return depth > 0;
  }

  @Override
  public boolean allowsRepeat() {
    return ++repeats <= RunLimits.ALL_REPEATS;
  }

  boolean allowsRunaway() {
    return ++runawaysOfAction < RunLimits.RUNAWAYS;
  }

  private void sample() {
    // Outside any part the engine is doing its own work, which must not be cut short.
    if (faults.isClearingUp() || parts.current == parts.root) {
      return;
    }
    samples.merge(CulpritFinder.lastingAround(parts.current), unsampled, Long::sum);
    unsampled = 0;
    if (backlog > RunLimits.WORK_BEHIND) {
      Part culprit =
          reductions > MOST_SEARCHES
              ? parts.current
              : CulpritFinder.heaviest(parts.root, part -> samples.getOrDefault(part, 0L));
      reduceDebt();
      faults.end(
          culprit,
          "this asks for more than can be played: the piece is "
              + RunLimits.WORK_BEHIND
              + " steps behind");
    }
  }

  /** Halves the samples for each second that has passed, so that old work is forgotten. */
  private void fadeSamples(long seconds) {
    if (!samples.isEmpty()) {
      samples.replaceAll((part, steps) -> steps >> Math.min(seconds, 63));
      samples.values().removeIf(steps -> steps == 0);
    }
  }
}
