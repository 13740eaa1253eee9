package org.colla.runtime.base;

/** Counts what a run holds, and throws {@link RunawayException} when it is too much. */
public interface MemoryBudget {
  /** Notes work that may have made items, which brings the next count nearer. */
  void mayHaveGrown(long steps);

  /** Has something counted until {@link #letGo} is given the result, or the action is over. */
  int hold(Object holder);

  /** How many things are held, for a later {@link #letGo}. */
  int height();

  void letGo(int downTo);

  /** Counts the items if a count is due. Call it only where a runaway may be thrown. */
  void check();

  /** Notes that the action at hand has put something in this variable or container. */
  void fed(Object target);

  /** Makes room for one more part. A piled part comes of a repetition or a recursion. */
  void admitPart(boolean piled);
}
