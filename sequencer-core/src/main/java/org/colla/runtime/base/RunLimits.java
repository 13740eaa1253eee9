package org.colla.runtime.base;

/** How much a score may ask for. They count work and not time, so that a replay stays exact. */
public final class RunLimits {
  /** Calls within calls, of functions and processes alike. */
  public static final int DEPTH = 10_000;

  /** Calls, iterations and items handled by one action and all that it starts at once. */
  public static final long WORK = 10_000_000;

  /** Steps of all actions that one second of the piece pays for. */
  public static final long WORK_A_SECOND = 10_000_000;

  /** Steps that may be done and not yet paid for. */
  public static final long WORK_BEHIND = 20_000_000;

  /** The same before any time has passed, when a score builds its tables. */
  public static final long WORK_TO_OPEN = 100_000_000;

  /** Parts that one action starts, and that run away at once. */
  public static final int RUNAWAYS = 3;

  /** Runaways below one part, in one instant. */
  public static final int STAMPEDE = 100;

  /** Iterations of one loop in one instant. */
  public static final int REPEATS = 10_000;

  /** Iterations of all loops in one instant, beyond the first of each. */
  public static final int ALL_REPEATS = 200_000;

  /** Calls of a process by the descendants of one of its instances, in one second. */
  public static final int BIRTHS = 100_000;

  /** Parts running at once. */
  public static final int PARTS = 1_200_000;

  public static final String TOO_MANY_PARTS =
      "this needs more than " + PARTS + " parts running at once";

  /** Those among them that come of a repetition or a recursion. */
  public static final int PILED_PARTS = 400_000;

  /**
   * Items in all variables and in all that is being worked out, as {@link ItemCounter} counts them.
   */
  public static final long ITEMS = 5_000_000;

  /** Assignments that a variable's history keeps. */
  public static final int HISTORY = 1024;

  /** Matches of one pattern that are begun and not over. */
  public static final int MATCHES = 10_000;

  /** Messages in one instant. */
  public static final int MESSAGES = 1_200_000;

  /** Their arguments, with one more for every 16 characters. */
  public static final int ARGUMENTS = 2_000_000;

  /** Characters of played text that is still running, or stands under an event. */
  public static final int PLAYED_TEXT = 2_000_000;

  /** Variables, definitions, triggers and connections that played text has added. */
  public static final int PLAYED_NAMES = 10_000;

  /** Moves that a score may order, with {@code antescofo::} commands, in one instant. */
  public static final int MOVES = 1000;

  /** The same in one second. */
  public static final int MOVES_A_SECOND = 10_000;

  /** Steps on the way to a {@code goto}'s event. */
  public static final long WORK_ON_THE_WAY = 1_000_000_000;

  /** Instants that abort handlers get when everything stops. */
  public static final int INSTANTS_TO_RELEASE = 10_000;

  private RunLimits() {}

  /** The parts that a heap of so many bytes holds, beside 16 MB of all else. */
  public static int partsWithin(long heap) {
    return (int) Math.max(10_000, Math.min(PARTS, ((heap >> 20) - 16) * 2700));
  }
}
