package org.colla.value;

/** Limits the depth and the size of one pass over nested values, since a tab can hold itself. */
public final class Walk {
  static final int DEEPEST = 100;

  private int depth;
  private long visited;

  /** Goes down into a container of this many items. */
  public void enter(long items) {
    if (++depth > DEEPEST) {
      throw new Fault("this value holds itself, or is nested more than " + DEEPEST + " deep");
    }
    pass(items);
  }

  /** Counts items without going down into them. */
  public void pass(long items) {
    visited += items;
    if (visited > Values.MAX_SIZE) {
      throw new Fault("this value holds more than " + Values.MAX_SIZE + " items in all");
    }
  }

  public void leave() {
    depth--;
  }
}
