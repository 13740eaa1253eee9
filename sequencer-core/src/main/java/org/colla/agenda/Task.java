package org.colla.agenda;

import org.jspecify.annotations.Nullable;

/** Work that waits in a frame, and then for its turn within the instant. */
public abstract class Task extends Heap.Entry {
  @Nullable Frame frame;
  double position;

  /** Of two tasks of one rank, the one with the lower serial goes first. */
  protected Task(long serial) {
    super(serial);
  }

  public final long serial() {
    return serial;
  }

  /** Whether the task is on the agenda. */
  public final boolean isWaiting() {
    return index >= 0;
  }

  /** Within an instant, the lower rank goes first. */
  protected abstract double rank();

  public abstract void wake();

  /**
   * The position that a new wait counts from. After a wait in the same frame, it is where that wait
   * was due, not where the frame is now. So the rounding of instants never adds up.
   */
  protected final double origin(Frame next) {
    return frame == next ? position : next.position();
  }
}
