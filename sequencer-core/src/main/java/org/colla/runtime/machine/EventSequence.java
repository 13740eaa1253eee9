package org.colla.runtime.machine;

/**
 * Plays the actions directly under an event or above the first, or those that an edit adds to a
 * running block. A fault skips one action, and the rest still play.
 */
public final class EventSequence extends Sequence {
  private final boolean missed;

  public EventSequence(PartStart start, CompiledBlock block, boolean missed) {
    super(start, block);
    this.missed = missed;
    place = block.steps().isEmpty() ? 0 : block.steps().get(0).place();
  }

  @Override
  boolean isUnderMissedEvent() {
    return missed;
  }

  @Override
  public void recover() {
    dropUnstarted();
    resume();
  }
}
