package org.colla.runtime.machine;

import org.jspecify.annotations.Nullable;

/**
 * Parts that have stepped out of the tree, one after another, and the one that stands for them all.
 * They share this and do not point to each other, so that holding the first keeps no chain alive.
 */
final class CollapsedAncestors {
  private final long age;
  private Part heir;
  private @Nullable CollapsedAncestors older;

  private CollapsedAncestors(long age, Part heir) {
    this.age = age;
    this.heir = heir;
  }

  /** That of a part which steps out, and that of its heir, become one. */
  static CollapsedAncestors join(
      @Nullable CollapsedAncestors leaving,
      @Nullable CollapsedAncestors staying,
      long serial,
      Part heir) {
    CollapsedAncestors first =
        leaving == null ? new CollapsedAncestors(serial, heir) : leaving.oldest();
    CollapsedAncestors second = staying == null ? first : staying.oldest();
    CollapsedAncestors kept = first.age <= second.age ? first : second;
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
