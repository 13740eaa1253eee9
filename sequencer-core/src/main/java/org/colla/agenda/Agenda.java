package org.colla.agenda;

import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/** Holds the logical time of one run through a piece, and the tasks that wait for it. */
public final class Agenda {
  private static final double INSTANT = Seconds.INSTANT.value();

  /** Work this far ahead in its frame is not due in this instant, at any tempo up to 60,000. */
  private static final double NEAR = 1e-3;

  double time;
  private long serials;
  private long instant;
  private final Heap<Frame> frames = new Heap<>();
  private final Heap<Task> ready = new Heap<>();
  private final Frame seconds = frame(1);
  private @Nullable Runnable rateChange;

  public Seconds now() {
    return new Seconds(time);
  }

  public Frame seconds() {
    return seconds;
  }

  /** A new frame at position 0, which moves by {@code rate} units a second. */
  public Frame frame(double rate) {
    return new Frame(this, nextSerial(), rate);
  }

  public long nextSerial() {
    return ++serials;
  }

  /**
   * Puts off a change of these frames' rates until something depends on it, or the instant is over.
   * Positions within the instant don't depend on it, so the result is as if it were made now.
   */
  public void deferRateChange(Runnable change, Frame... changing) {
    rateChange = change;
    for (Frame frame : changing) {
      review(frame);
    }
  }

  /** Makes the change of rates that was put off, if there is one. */
  public void settleRates() {
    Runnable change = rateChange;
    if (change != null) {
      rateChange = null;
      change.run();
    }
  }

  public Seconds nextDate() {
    settleRates();
    if (!ready.isEmpty()) {
      return now();
    }
    return frames.isEmpty() ? Seconds.NEVER : new Seconds(Math.max(time, frames.first().key));
  }

  /** The number of the current instant, to tell whether two things happen in the same one. */
  public long instant() {
    return instant;
  }

  /** Opens the next instant. */
  public void moveTo(Seconds date) {
    settleRates();
    instant++;
    time = Math.max(time, date.value());
  }

  /** Opens an instant in the past. Every frame moves back with it, and no task runs again. */
  public void moveBackTo(Seconds date) {
    settleRates();
    instant++;
    time = date.value();
  }

  public void schedule(Task task, Frame frame, double position) {
    cancel(task);
    task.frame = frame;
    task.position = position;
    frame.waiting.put(task, position);
    if (task.index == 0) {
      review(frame);
    }
  }

  /** Queues a task to run within this instant. */
  public void makeReady(Task task) {
    ready.put(task, task.rank());
  }

  public boolean isReady(Task task) {
    return ready.holds(task);
  }

  /** Takes a task off the agenda, if it is on it. */
  public void cancel(Task task) {
    Frame frame = task.frame;
    if (ready.holds(task)) {
      ready.remove(task);
    } else if (frame != null && task.index >= 0) {
      frame.waiting.remove(task);
      review(frame);
    }
    task.frame = null;
  }

  /** Whether another task of this instant should go before one that is running. */
  public boolean isOutranked(Task task) {
    gather();
    return !ready.isEmpty() && ready.first().precedes(task.rank(), task.serial);
  }

  /** Removes and returns the next task of this instant, or null when the instant is over. */
  public @Nullable Task takeNext() {
    gather();
    if (ready.isEmpty()) {
      settleRates();
      return null;
    }
    Task task = ready.first();
    ready.remove(task);
    return task;
  }

  private void gather() {
    while (!frames.isEmpty() && frames.first().key - time < INSTANT) {
      Frame frame = frames.first();
      Task task = frame.waiting.first();
      frame.waiting.remove(task);
      review(frame);
      makeReady(task);
    }
  }

  void review(Frame frame) {
    if (rateChange != null && frame != seconds && frame.hasWorkBefore(frame.position() + NEAR)) {
      settleRates();
    }
    if (!frame.waiting.isEmpty()) {
      frames.put(frame, frame.dateOf(frame.waiting.first().key));
    } else if (frame.index >= 0) {
      frames.remove(frame);
    }
  }
}
