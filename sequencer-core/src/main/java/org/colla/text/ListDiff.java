package org.colla.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.colla.Internal;

/** Matches the items of an old list with those of a new one, as a diff matches lines. */
@Internal
public final class ListDiff {
  public static final int GONE = -1;

  /** A stretch with more differences than this is left unmatched, to bound the work. */
  private static final int MOST_EDITS = 2000;

  /** For each old item the index of its successor, or {@link #GONE}. */
  public final int[] successors;

  private final int newSize;

  private ListDiff(int oldSize, int newSize) {
    this.newSize = newSize;
    successors = new int[oldSize];
    Arrays.fill(successors, GONE);
  }

  /**
   * Matches in order by a strict key, and then matches the gaps by a lenient key. Among similar
   * items, that can mistake one edit for a deletion and an insertion. So the lenient key alone is
   * used if it matches more items, and agrees on every item whose strict key is unique.
   */
  public static ListDiff of(
      long[] oldStrict, long[] newStrict, long[] oldLenient, long[] newLenient) {
    ListDiff strict = of(oldStrict, newStrict).inOrder(oldLenient, newLenient);
    if (strict.kept() == Math.min(oldStrict.length, newStrict.length)) {
      return strict;
    }
    ListDiff lenient = of(oldLenient, newLenient);
    Map<Long, Integer> counts = new HashMap<>();
    LongStream.concat(Arrays.stream(oldStrict), Arrays.stream(newStrict))
        .forEach(key -> counts.merge(key, 1, Integer::sum));
    for (int i = 0; i < oldStrict.length; i++) {
      int j = strict.successors[i];
      boolean unmistakable =
          j != GONE && oldStrict[i] == newStrict[j] && counts.getOrDefault(oldStrict[i], 0) == 2;
      if (unmistakable && lenient.successors[i] != j) {
        return strict;
      }
    }
    return lenient.kept() > strict.kept() ? lenient : strict;
  }

  public static ListDiff of(long[] old, long[] fresh) {
    return new ListDiff(old.length, fresh.length).inOrder(old, fresh);
  }

  private int kept() {
    return newSize - added().cardinality();
  }

  /** In each gap between the matches so far, matches as many equal keys as keep their order. */
  public ListDiff inOrder(long[] old, long[] fresh) {
    int oldFrom = 0;
    int newFrom = 0;
    for (int i = 0; i <= old.length; i++) {
      int successor = i == old.length ? newSize : successors[i];
      if (successor != GONE) {
        stretch(old, oldFrom, i, fresh, newFrom, successor);
        oldFrom = i + 1;
        newFrom = successor + 1;
      }
    }
    return this;
  }

  /** Matches the remaining items by key, in any order. A key of 0 matches nothing. */
  public ListDiff anywhere(long[] old, long[] fresh) {
    Map<Long, Deque<Integer>> free = new HashMap<>();
    added().stream().forEach(j -> free.computeIfAbsent(fresh[j], key -> new ArrayDeque<>()).add(j));
    for (int i = 0; i < old.length; i++) {
      Deque<Integer> same = successors[i] == GONE && old[i] != 0 ? free.get(old[i]) : null;
      if (same != null && !same.isEmpty()) {
        successors[i] = same.remove();
      }
    }
    return this;
  }

  /** The indices of the new items that match no old one. */
  public BitSet added() {
    BitSet added = new BitSet();
    added.set(0, newSize);
    for (int successor : successors) {
      if (successor != GONE) {
        added.clear(successor);
      }
    }
    return added;
  }

  /** Myers's algorithm: row d holds how far each diagonal gets with d edits. */
  private void stretch(long[] old, int oldFrom, int oldTo, long[] fresh, int newFrom, int newTo) {
    int n = oldTo - oldFrom;
    int m = newTo - newFrom;
    List<int[]> rows = new ArrayList<>();
    for (int d = 0; n > 0 && m > 0 && d <= MOST_EDITS; d++) {
      int[] row = new int[d + 1];
      rows.add(row);
      for (int i = 0; i <= d; i++) {
        int x = start(rows, d, i);
        int y = x - (2 * i - d);
        for (; x < n && y < m && y >= 0 && old[oldFrom + x] == fresh[newFrom + y]; y++) {
          x++;
        }
        row[i] = x;
        if (x == n && y == m) {
          trace(rows, i, oldFrom, newFrom);
          return;
        }
      }
    }
  }

  private void trace(List<int[]> rows, int last, int oldFrom, int newFrom) {
    int i = last;
    for (int d = rows.size() - 1; d >= 0; d--) {
      for (int x = start(rows, d, i); x < rows.get(d)[i]; x++) {
        successors[oldFrom + x] = newFrom + x - (2 * i - d);
      }
      i -= d > 0 && !isInsertion(rows, d, i) ? 1 : 0;
    }
  }

  private static int start(List<int[]> rows, int d, int i) {
    if (d == 0) {
      return 0;
    }
    return isInsertion(rows, d, i) ? rows.get(d - 1)[i] : rows.get(d - 1)[i - 1] + 1;
  }

  private static boolean isInsertion(List<int[]> rows, int d, int i) {
    return i == 0 || (i < d && rows.get(d - 1)[i - 1] < rows.get(d - 1)[i]);
  }
}
