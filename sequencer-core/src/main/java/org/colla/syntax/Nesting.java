package org.colla.syntax;

/** Keeps the tree shallow enough for anyone to walk it by recursion. */
final class Nesting {
  private final Scanner in;
  private int depth;

  /** The deepest level of what the innermost rule has read so far. */
  private int reach;

  Nesting(Scanner in) {
    this.in = in;
  }

  /** Goes down a level. The result is for {@link #leave}. */
  int enter() {
    int outer = reach;
    reach = depth++;
    wrap();
    return outer;
  }

  /** Puts a node above all that was read on this level, as each operator of a chain does. */
  void wrap() {
    if (++reach > ReadLimits.NESTING) {
      throw in.findings.giveUp(
          in.expanded.span(in.at, in.at + 1),
          "this is nested too deeply: the limit is "
              + ReadLimits.NESTING / 2
              + " brackets or braces, or "
              + ReadLimits.NESTING
              + " operators in a chain");
    }
  }

  void leave(int outer) {
    depth--;
    reach = Math.max(reach, outer);
  }

  int depth() {
    return depth;
  }

  /** Climbs back after a refusal. */
  void unwind(int level) {
    depth = level;
  }
}
