package org.colla.runtime.guard;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.colla.runtime.actions.AbstractWhenever;
import org.colla.runtime.actions.ForAll;
import org.colla.runtime.calls.UserProcess;
import org.colla.runtime.machine.EventSequence;
import org.colla.runtime.machine.Part;
import org.jspecify.annotations.Nullable;

/** Finds the part to blame when a limit is passed, so that the others can play on. */
final class CulpritFinder {
  /** A child with less than 1/CROWD of the weight is one of many, so its parent is blamed. */
  private static final int CROWD = 10;

  private CulpritFinder() {}

  /**
   * The lowest part that holds much of the weight or, in a recursion, the first call. Each part is
   * weighed before those that it started.
   */
  static Part heaviest(Part root, ToLongFunction<Part> weight) {
    List<Part> parts = new ArrayList<>(List.of(root));
    parts.addAll(root.descendants());
    // The list is breadth-first, so each part's children follow those of the part before it.
    int[] firstChild = new int[parts.size() + 1];
    firstChild[0] = 1;
    long[] sums = new long[parts.size()];
    for (int i = 0; i < parts.size(); i++) {
      sums[i] = weight.applyAsLong(parts.get(i));
      firstChild[i + 1] = firstChild[i];
      for (Part child = parts.get(i).firstChild(); child != null; child = child.nextSibling()) {
        firstChild[i + 1]++;
      }
    }
    for (int i = parts.size() - 1; i >= 0; i--) {
      for (int child = firstChild[i]; child < firstChild[i + 1]; child++) {
        sums[i] += sums[child];
      }
    }
    int at = 0;
    while (firstChild[at] < firstChild[at + 1]) {
      int most = firstChild[at];
      for (int child = most; child < firstChild[at + 1]; child++) {
        most = sums[child] > sums[most] ? child : most;
      }
      if (sums[most] == 0 || (sums[most] < sums[0] / CROWD && !isTopLevel(parts.get(at)))) {
        break;
      }
      at = most;
    }
    return Objects.requireNonNullElse(firstCallAbove(parts.get(at)), parts.get(at));
  }

  /** The nearest part around this one that is likely to outlast it, and to start it again. */
  static Part lastingAround(Part part) {
    for (Part above = part.representative(); above != null; above = above.parent()) {
      if (above.repeats() || above instanceof ForAll) {
        return Objects.requireNonNullElse(firstCallAbove(above), above);
      }
    }
    return part;
  }

  /** The part, such as a loop, that would restart a runaway and stall the concert each time. */
  static @Nullable Part repeaterAround(Part part) {
    Part above = part;
    while (above != null && !(above.repeats() && above.process() == null)) {
      above = above.parent();
    }
    return above;
  }

  /** Whether this is the root or an event's sequence, which are never ended as a whole. */
  static boolean isTopLevel(Part part) {
    return part == part.run.parts.root || part instanceof EventSequence;
  }

  /** The first call of the recursion that a part is in. Null inside a playing loop or curve. */
  private static @Nullable Part firstCallAbove(Part part) {
    for (Part above = part; above != null; above = above.parent()) {
      if (above instanceof UserProcess.Invocation instance && instance.repeats()) {
        return instance.firstOfItsRecursion();
      } else if (above.repeats()
          && above.process() == null
          && above.isPlaying()
          && !(above instanceof AbstractWhenever)) {
        return null;
      }
    }
    return null;
  }
}
