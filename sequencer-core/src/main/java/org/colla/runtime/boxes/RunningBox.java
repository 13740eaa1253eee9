package org.colla.runtime.boxes;

import org.colla.runtime.base.Alarm;
import org.colla.runtime.base.RunLimits;
import org.colla.runtime.base.WorkBudget;
import org.colla.runtime.machine.CompiledAction;
import org.colla.runtime.machine.CompiledExpression;
import org.colla.runtime.machine.PartStart;
import org.colla.runtime.machine.TimedPart;
import org.colla.runtime.state.BoxHistory;
import org.colla.text.Finding;
import org.colla.value.Fault;
import org.colla.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * A box of a timeline, as it plays. It waits from the moment that the box around it starts, and
 * then makes one pass, or several if it repeats.
 *
 * <p>A box starts as a task on the agenda, and ends by an alarm. So ends come before starts within
 * an instant, and a long chain of boxes does not deepen the stack.
 */
public final class RunningBox extends TimedPart {
  public final CompiledBox plan;
  final BoxHistory history;
  private final @Nullable BoxPass around;
  private final int index;
  private final BoxBoundary entrance;
  private final BoxBoundary until;
  private final Alarm ending;
  private @Nullable Timeline timeline;
  private @Nullable BoxPass pass;
  private long passes;
  private long allowed = 1;
  private long instant;
  private int repeats;

  RunningBox(PartStart start, CompiledBox plan, @Nullable BoxPass around, int index) {
    super(start);
    this.plan = plan;
    this.around = around;
    this.index = index;
    place = plan.place();
    history = (around == null ? run.boxes : around.box.history).child(plan.name().text());
    entrance = new BoxBoundary(this, plan.after(), plan.startsOn());
    until = new BoxBoundary(this, 1, plan.until());
    ending = new Alarm(run.agenda, () -> run.faults.attempt(this, this::endPass));
  }

  /** Makes the outermost box of a timeline. */
  RunningBox(PartStart start, Timeline timeline) {
    this(start, timeline.plan(), null, 0);
    this.timeline = timeline;
  }

  @Override
  public boolean repeats() {
    return passes > 1;
  }

  @Override
  public void begin() {
    if (timeline != null) {
      timeline.lead().forEach(entrance::count);
    }
  }

  @Override
  public void takeOver(CompiledAction.Compound next, boolean edited) {
    super.takeOver(next, edited);
    if (timeline != null
        && next.factory() instanceof Timeline fresh
        && fresh.fingerprint() != timeline.fingerprint()) {
      run.outputs.report(
          Finding.warning(
              fresh.plan().span(),
              "this timeline is under way, so it plays on as it was until it is next started"));
    }
  }

  /** Schedules the box's start or end if it is due. Boundaries and children call it on a change. */
  void review() {
    if (pass != null) {
      if (isPlaying() && pass.isOver()) {
        run.agenda.makeReady(ending);
      }
    } else if (passes == 0 && (entrance.isDue() || entrance.isUnreachable())) {
      resume();
    }
  }

  public boolean awaitsAComputedLength() {
    return pass == null ? entrance.awaitsAComputedLength() : pass.awaitsAComputedLength();
  }

  BoxBoundary entrance() {
    return entrance;
  }

  @Override
  public void play() {
    if (!isPlaying() || pass != null) {
      return;
    }
    if (passes > 0) {
      repeat();
    } else if (entrance.isUnreachable()) {
      end();
    } else if (entrance.isDue()) {
      enter();
    }
  }

  private void enter() {
    entrance.close();
    CompiledExpression when = plan.when();
    boolean wanted = when == null || Values.isTrue(when.run(run, env));
    allowed = wanted ? plan.passes(run, env) : 0;
    if (allowed <= 0) {
      end();
      return;
    }
    if (around != null) {
      around.chosen(index);
    }
    startPass();
  }

  private void repeat() {
    if (until.isTriggered()) {
      end();
      return;
    }
    repeats = instant == run.agenda.instant() ? repeats + 1 : 0;
    if (repeats > 0 && (repeats >= RunLimits.REPEATS || !run.work.allowsRepeat())) {
      run.faults.at(plan.span());
      throw new Fault(plan + " repeats and never lets time pass: give it a \"lasts\"");
    }
    startPass();
  }

  private void startPass() {
    run.work.charge(WorkBudget.PART);
    instant = run.agenda.instant();
    if (passes++ == 0 && around != null) {
      around.started(index);
    }
    history.start(run.agenda.now());
    BoxPass next = new BoxPass(this);
    pass = next;
    next.start();
    if (passes == 1 && plan.until() != null && isPlaying()) {
      until.count(CompiledBox.Range.ANY_TIME);
    }
    review();
  }

  private void endPass() {
    if (passes >= allowed || until.isTriggered() || run.parts.stopping) {
      end();
    } else {
      stopPass();
      resume();
    }
  }

  private void stopPass() {
    BoxPass last = pass;
    pass = null;
    ending.cancel();
    if (last != null) {
      last.stop();
    }
  }

  /** Every end of the box comes through here, whether by its own rules, an abort or a fault. */
  @Override
  public void halt() {
    history.end(run.agenda.now());
    entrance.close();
    until.close();
    stopPass();
    if (around != null) {
      around.ended(index, passes == 0);
    }
  }
}
