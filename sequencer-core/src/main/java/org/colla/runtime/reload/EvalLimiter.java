package org.colla.runtime.reload;

import org.colla.runtime.base.RunLimits;
import org.colla.runtime.base.RunawayException;
import org.colla.runtime.machine.Run;
import org.colla.runtime.machine.Symbols;

/** Limits what played text adds to a running piece, which the limits on reading do not cover. */
public final class EvalLimiter {
  /** The memory that a played text takes besides its characters. */
  private static final int OVERHEAD = 50;

  private long characters;

  void makeRoomFor(String text) {
    if (characters + OVERHEAD + text.length() > RunLimits.PLAYED_TEXT) {
      throw new RunawayException(
          "more than "
              + RunLimits.PLAYED_TEXT
              + " characters of played text would be running or waiting");
    }
  }

  /** Counts a text, and returns the action that stops counting it. */
  Runnable keep(String text) {
    int weight = OVERHEAD + text.length();
    characters += weight;
    return () -> characters -= weight;
  }

  static void admitNames(Run run, Symbols next) {
    int added = next.count() - run.loaded.compiled().symbols().count() + run.connections.names();
    if (added > RunLimits.PLAYED_NAMES
        && (next.count() > run.loaded.symbols().count() || !next.connections.isEmpty())) {
      throw new RunawayException(
          "played text has added more than " + RunLimits.PLAYED_NAMES + " names to the score");
    }
  }
}
