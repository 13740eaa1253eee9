package org.colla.runtime.base;

/** Counts a run's work in steps, and throws {@link RunawayException} when there is too much. */
public interface WorkBudget {
  /** What the engine's own work costs. A call or an item is one step. */
  int ACTION = 5;

  int PART = 10;
  int TURN = 15;

  /** Counts work that the score's expressions ask for, and that may make values. */
  void spend(long steps);

  /** Counts work for the piece as a whole, and not for the action at hand. */
  void charge(long steps);

  /** Goes one call deeper. {@link #leave} must follow, even if this throws. */
  void enter();

  void leave();

  boolean isInACall();

  /** Counts one more turn of a loop within one instant, and tells whether it may be made. */
  boolean allowsRepeat();

  /** Gives a fresh allowance to an action, unless a call has led to it. */
  void beginAction();

  /** Counts the cost of an instant once, when its first task is woken. */
  void beginTask();

  /** Lets the time that has passed pay for the work done so far. */
  void beginInstant(double now);

  /** Forgives all work so far, since nothing falls behind while time stands still. */
  void rest();
}
