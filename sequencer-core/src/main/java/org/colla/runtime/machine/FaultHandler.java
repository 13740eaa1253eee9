package org.colla.runtime.machine;

import org.colla.text.Span;

/** Keeps a fault within the part that made it, and reports it at the place being evaluated. */
public interface FaultHandler {
  /** Notes the place that is about to be evaluated, in case it fails. */
  void at(Span place);

  Span place();

  /** Runs code for a part outside the part's own task. A fault ends that part. */
  void attempt(Part part, Runnable action);

  /** Starts a part and runs it up to its first delay, ahead of all else in this instant. */
  void nest(TimedPart part);

  /** Like {@link #nest}, for an action that may start many. It is ended if several run away. */
  void nestOneOfMany(TimedPart part);

  /** Reports what a part has thrown, and ends the part. */
  void fail(Part part, Throwable trouble);

  /** Ends the runaways that could not be ended while a task was running. */
  void betweenTasks();
}
