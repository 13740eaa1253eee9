package org.colla.runtime.machine;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.colla.text.ListDiff;

/** How a reload has changed a block, for the sequences that are playing it. */
public final class BlockEdit {
  final CompiledBlock block;
  final BitSet added;
  private final int[] successors;
  private final IntPredicate sameDelays;

  /** {@code sameDelays} tells whether the same delays lead to a surviving action, by old index. */
  public BlockEdit(CompiledBlock after, ListDiff diff, IntPredicate sameDelays) {
    this.sameDelays = sameDelays;
    block = after;
    added = diff.added();
    successors = diff.successors;
  }

  /** The new index of an action, or {@link ListDiff#GONE}. */
  int successor(int index) {
    return successors[index];
  }

  /** Whether an action is still there, with the same delays leading to it. */
  boolean keepsDate(int index) {
    return successors[index] != ListDiff.GONE && sameDelays.test(index);
  }
}
