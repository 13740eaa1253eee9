package org.colla.runtime.machine;

/**
 * The actions directly under an event, or above the first; also those that an edit adds to a block
 * that is under way. A fault ends one, and not the rest.
 */
public final class EventSequence extends Sequence {
  private final boolean missed;

  public EventSequence(PartStart entry, CompiledBlock block, boolean missed) {
    super(entry, block);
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
