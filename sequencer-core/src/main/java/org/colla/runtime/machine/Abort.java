package org.colla.runtime.machine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ends parts, and starts their {@code @abort} handlers. */
public final class Abort {
  private Abort() {}

  /**
   * Aborts a part. All is marked aborted before any handler runs, so no handler can wake it.
   *
   * @param whole whether all that it started ends too
   * @param spared a part to leave running, even if it is among those
   */
  public static void abort(Part part, boolean whole, @Nullable Part spared) {
    if (!whole && part.representative() != part) {
      return;
    }
    List<Part> ending = new ArrayList<>();
    Deque<Part> pending = new ArrayDeque<>(List.of(part.representative()));
    while (!pending.isEmpty()) {
      Part next = pending.pop();
      if (next == spared || next.isRelease() || !next.isRunning()) {
        continue;
      }
      if (!next.aborted && next != next.run.parts.root) {
        next.aborted = true;
        ending.add(next);
      }
      List<Part> children = whole ? next.children() : List.of();
      for (int i = children.size() - 1; i >= 0; i--) {
        pending.push(children.get(i));
      }
    }
    try {
      ending.forEach(Abort::release);
    } finally {
      ending.forEach(Part::end);
    }
  }

  /** Ends a part and all that it started, handlers included, and starts no handler. */
  public static void cutShort(Part part) {
    List<Part> ending = part.descendants();
    part.end();
    ending.forEach(Part::end);
  }

  /** Makes, but does not start, the sequence of an abort handler or a box's {@code on stop}. */
  public static Sequence handler(Part part, CompiledBlock block) {
    return new Sequence(PartStart.now(part, part.env, part.sync.releasing()), block) {
      @Override
      public boolean isRelease() {
        return true;
      }
    };
  }

  private static void release(Part part) {
    CompiledBlock onAbort = part.attributes.onAbort();
    if (onAbort != null && part.isRunning()) {
      part.run.faults.nest(handler(part, onAbort));
    }
  }
}
