package org.colla.runtime.base;

/** Counts a run's work in steps, and throws {@link RunawayException} when there is too much. */
public interface WorkBudget {
  /** The cost in steps of the engine's own work. A call or an item costs one step. */
  int ACTION = 5;

  int PART = 10;
  int TURN = 15;

  /** Counts work that the score's expressions ask for, and that may make values. */
  void spend(long steps);

  /** Counts work against the piece's limit only, and not against the current action's. */
  void charge(long steps);

  /** Goes one call deeper. {@link #leave} must follow, even if this throws. */
  void enter();

  void leave();

  boolean isInACall();

  /** Counts one more turn of a loop within this instant, and returns whether it is allowed. */
  boolean allowsRepeat();

  /** Resets the count for a new action, unless that action runs inside a call. */
  void beginAction();

  /** Counts the fixed cost of an instant, when its first task is woken. */
  void beginTask();

  /** Deducts the allowance for the time that has passed from the work done so far. */
  void beginInstant(double now);

  /** Forgets all work so far, since nothing can fall behind while time stands still. */
  void forgetDebt();
}
