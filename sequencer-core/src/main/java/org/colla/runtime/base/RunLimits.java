package org.colla.runtime.base;

/** The limits on what a score may ask for. They count work, not time, so a replay stays exact. */
public final class RunLimits {
  /** Calls within calls, of functions and processes alike. */
  public static final int DEPTH = 10_000;

  /** Calls, iterations and items handled by one action and all that it starts at once. */
  public static final long WORK = 10_000_000;

  /** Steps allowed for each second of the piece, over all actions. */
  public static final long WORK_A_SECOND = 10_000_000;

  /** Steps by which the work may exceed {@link #WORK_A_SECOND} for a while. */
  public static final long WORK_BEHIND = 20_000_000;

  /** Steps allowed before any time has passed, when a score builds its tables. */
  public static final long WORK_TO_OPEN = 100_000_000;

  /** Runaways among the parts that one action starts, before that action is ended too. */
  public static final int RUNAWAYS = 3;

  /** Runaways below one part in one instant, before that part is ended too. */
  public static final int RUNAWAYS_BELOW = 100;

  /** Iterations of one loop in one instant. */
  public static final int REPEATS = 10_000;

  /** Iterations of all loops in one instant, beyond the first of each. */
  public static final int ALL_REPEATS = 200_000;

  /** Calls of a process by the descendants of one of its instances, in one second. */
  public static final int RECURSIVE_CALLS = 100_000;

  /** Parts running at once. */
  public static final int PARTS = 1_200_000;

  public static final String TOO_MANY_PARTS =
      "this needs more than " + PARTS + " parts running at once";

  /** Running parts that a repetition or a recursion has led to. */
  public static final int REPEATED_PARTS = 400_000;

  /** Items held by variables and by unfinished computations. A number in a tab is one item. */
  public static final long ITEMS = 5_000_000;

  /** Assignments that a variable's history keeps. */
  public static final int HISTORY = 1024;

  /** Unfinished matches of one pattern. */
  public static final int MATCHES = 10_000;

  /** Messages in one instant. */
  public static final int MESSAGES = 1_200_000;

  /** Arguments of messages in one instant. Every 16 characters count as one more. */
  public static final int ARGUMENTS = 2_000_000;

  /** Characters of played text that is still running, or is attached to an event. */
  public static final int PLAYED_TEXT = 2_000_000;

  /** Variables, definitions, triggers and connections that played text has added. */
  public static final int PLAYED_NAMES = 10_000;

  /** Moves that a score may order, with {@code antescofo::} commands, in one instant. */
  public static final int MOVES = 1000;

  /** Moves that a score may order in one second. */
  public static final int MOVES_A_SECOND = 10_000;

  /** Steps that a {@code goto} may take to reach its event. */
  public static final long WORK_OF_A_GOTO = 1_000_000_000;

  /** Instants that abort handlers get when everything stops. */
  public static final int INSTANTS_TO_RELEASE = 10_000;

  private RunLimits() {}

  /** How many parts fit in a heap of this many bytes, leaving 16 MB for everything else. */
  public static int partsWithin(long heap) {
    return (int) Math.max(10_000, Math.min(PARTS, ((heap >> 20) - 16) * 2700));
  }
}
