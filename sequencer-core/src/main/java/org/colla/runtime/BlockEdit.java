package org.colla.runtime;

import java.util.BitSet;
import java.util.List;
import org.colla.text.ListDiff;

/** What became of a block that takes edits as it runs. */
final class BlockEdit {
  final CompiledBlock block;
  final BitSet added;
  private final int[] successors;
  private final long[] oldTimes;
  private final long[] newTimes;

  BlockEdit(CompiledBlock before, CompiledBlock after, ListDiff alignment) {
    block = after;
    added = alignment.added();
    successors = alignment.successors;
    oldTimes = times(before.steps());
    newTimes = times(after.steps());
  }

  /** The new index of an action, or {@link ListDiff#GONE}. */
  int successor(int index) {
    return successors[index];
  }

  /** Whether an action is still there, with the same delays leading to it. */
  boolean keepsDate(int index) {
    return successors[index] != ListDiff.GONE && oldTimes[index] == newTimes[successors[index]];
  }

  private static long[] times(List<CompiledStep> cues) {
    long[] times = new long[cues.size()];
    long time = 0;
    for (int i = 0; i < times.length; i++) {
      long delay = DiffKeys.timing(cues.get(i));
      time = delay == 0 ? time : DiffKeys.mix(time, delay);
      times[i] = time;
    }
    return times;
  }
}
