package org.colla.runtime.machine;

import org.jspecify.annotations.Nullable;

/**
 * Lets a running part stand in for its finished ancestors, which a recursion has dropped. They
 * share this object, so that holding one of them keeps no other alive.
 */
final class CollapsedAncestors {
  private final long serial;
  private Part heir;
  private @Nullable CollapsedAncestors older;

  private CollapsedAncestors(long serial, Part heir) {
    this.serial = serial;
    this.heir = heir;
  }

  /** Merges the group of a part that is being removed with the group of its heir. */
  static CollapsedAncestors join(
      @Nullable CollapsedAncestors leaving,
      @Nullable CollapsedAncestors staying,
      long serial,
      Part heir) {
    CollapsedAncestors first =
        leaving == null ? new CollapsedAncestors(serial, heir) : leaving.oldest();
    CollapsedAncestors second = staying == null ? first : staying.oldest();
    CollapsedAncestors kept = first.serial <= second.serial ? first : second;
    if (first != second) {
      (kept == first ? second : first).older = kept;
    }
    kept.heir = heir;
    return kept;
  }

  Part heir() {
    return oldest().heir;
  }

  private CollapsedAncestors oldest() {
    CollapsedAncestors ancestors = this;
    while (ancestors.older != null) {
      ancestors = ancestors.older;
    }
    return ancestors;
  }
}
