package org.colla.runtime.base;

/** Counts what a run holds, and throws {@link RunawayException} when it is too much. */
public interface MemoryBudget {
  /** Notes work that may have made items, which brings the next count nearer. */
  void mayHaveGrown(long steps);

  /** Counts an object until its result is passed to {@link #releaseTo}, or the action ends. */
  int hold(Object holder);

  /** How many objects are held now, for a later {@link #releaseTo}. */
  int heldCount();

  void releaseTo(int downTo);

  /** Counts the items if a count is due. Call it only where a runaway may be thrown. */
  void check();

  /** Notes that the current action has stored something in this variable or container. */
  void storedIn(Object target);

  /** Makes room for one more part, which is repeated if a repetition or a recursion led to it. */
  void admitPart(boolean repeated);
}
