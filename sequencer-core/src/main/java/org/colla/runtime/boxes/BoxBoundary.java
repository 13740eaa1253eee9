package org.colla.runtime.boxes;

import java.util.ArrayList;
import java.util.List;
import org.colla.agenda.Frame;
import org.colla.runtime.base.Alarm;
import org.colla.runtime.machine.CompiledExpression;
import org.colla.runtime.machine.Run;
import org.colla.runtime.machine.TimeExpression;
import org.colla.runtime.machine.WatchedExpression;
import org.colla.text.Finding;
import org.colla.time.Seconds;
import org.colla.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a box's start or end is due, from its relations and its trigger. The window opens
 * when every relation has reached its minimum, and closes when the first reaches its maximum.
 */
final class BoxBoundary {
  final RunningBox box;
  private final Run run;
  private final @Nullable CompiledTrigger trigger;
  private final List<Alarm> alarms = new ArrayList<>(0);

  /** How many relations have not reached their minimum. */
  private int belowMinimum;

  private int live;
  private boolean ranged;
  private Seconds firstMaximum = Seconds.NEVER;

  /** The time at which the first maximum is expected, at the present tempo. */
  private double closes = Double.POSITIVE_INFINITY;

  /** The last alarm whose length is computed, and not a literal. */
  private @Nullable Alarm computed;

  private boolean triggered;
  private boolean closed;
  private @Nullable Runnable closeWindow;

  BoxBoundary(RunningBox box, int relations, @Nullable CompiledTrigger trigger) {
    this.box = box;
    this.trigger = trigger;
    run = box.run;
    belowMinimum = relations;
    live = relations;
  }

  boolean isDue() {
    return belowMinimum == 0 && (trigger == null || triggered || !firstMaximum.isNever());
  }

  boolean awaitsAComputedLength() {
    return computed != null && computed.isWaiting();
  }

  boolean isTriggered() {
    return triggered;
  }

  /** Whether no relation leads here, or only relations from boxes that were skipped. */
  boolean isUnreachable() {
    return live == 0;
  }

  /** Starts timing a relation: its minimum and its maximum count from now. */
  void count(CompiledBox.Range range) {
    if (closed || !box.isPlaying()) {
      return;
    }
    run.faults.attempt(
        box,
        () -> {
          ranged |= range.flexible();
          TimeExpression max = range.max();
          if (trigger != null && max != null) {
            closes = Math.min(closes, after(max, this::reachMaximum));
          }
          TimeExpression min = range.min();
          if (min == null) {
            reachMinimum();
          } else {
            after(min, this::reachMinimum);
          }
        });
  }

  /** Drops a relation whose box was skipped. */
  void drop() {
    if (!closed && box.isPlaying()) {
      live--;
      ranged = ranged && (belowMinimum > 1 || firstMaximum.isNever());
      reachMinimum();
    }
  }

  void trigger() {
    triggered = true;
    stopListening();
    box.review();
  }

  void close() {
    closed = true;
    alarms.forEach(Alarm::cancel);
    alarms.clear();
    stopListening();
  }

  /** Runs a callback after a length of time, and returns when that is expected to be. */
  private double after(TimeExpression length, Runnable callback) {
    double amount = length.amount(run, box.env);
    double now = run.agenda.now().value();
    if (amount == 0) {
      callback.run();
      return now;
    }
    Frame frame = length.inBeats() ? box.sync.beats() : run.agenda.seconds();
    Alarm alarm = new Alarm(run.agenda, callback);
    alarm.set(frame, frame.position() + amount);
    alarms.add(alarm);
    computed = length.code() instanceof CompiledExpression.Constant ? computed : alarm;
    return now + amount / frame.rate();
  }

  private void reachMaximum() {
    if (firstMaximum.isNever()) {
      firstMaximum = run.agenda.now();
      box.review();
    }
  }

  private void reachMinimum() {
    if (--belowMinimum > 0) {
      return;
    }
    if (trigger != null && live > 0) {
      if (firstMaximum.isNever()) {
        listen(trigger);
      } else if (ranged && firstMaximum.plus(Seconds.INSTANT).isBefore(run.agenda.now())) {
        run.outputs.report(
            Finding.warning(
                box.plan.span(),
                box.plan
                    + " had no window for its trigger: a maximum came before the last minimum,"
                    + " so it went ahead at that minimum"));
      }
    }
    box.review();
  }

  private void listen(CompiledTrigger awaited) {
    if (awaited instanceof CompiledTrigger.Sent sent) {
      closeWindow = run.triggers.open(sent.key(), box.name(), this::trigger);
      box.history.open(this, box.entrance() == this, sent.message());
      run.outputs.listener.windowOpened(
          sent.message(), new Seconds(closes).minus(run.agenda.now()));
    } else if (awaited instanceof CompiledTrigger.Condition condition) {
      Runnable test = () -> run.faults.attempt(box, () -> test(condition.watched()));
      closeWindow = condition.watched().watch(run, box.env, test);
      test.run();
    }
  }

  private void test(WatchedExpression condition) {
    if (closeWindow != null && Values.isTrue(condition.code().run(run, box.env))) {
      trigger();
    }
  }

  private void stopListening() {
    Runnable last = closeWindow;
    closeWindow = null;
    if (last != null) {
      last.run();
      box.history.close(this);
    }
  }
}
