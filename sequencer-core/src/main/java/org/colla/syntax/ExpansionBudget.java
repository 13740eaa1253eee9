package org.colla.syntax;

import org.colla.text.Span;

/** How much longer and deeper macros and inserted files may still make a score. */
final class ExpansionBudget {
  private final FindingList findings;
  private int room = ReadLimits.CHARACTERS;
  private int depth;
  private boolean runaway;

  ExpansionBudget(FindingList findings) {
    this.findings = findings;
  }

  /** In characters. */
  int room() {
    return room;
  }

  /** Once too deep, nothing more is expanded until the outermost call has ended. */
  boolean isRunaway() {
    return runaway;
  }

  void descend(Span place, String what) {
    if (depth == ReadLimits.EXPANSION_DEPTH) {
      runaway = true;
      throw new SyntaxError(
          place, what + " are nested more than " + ReadLimits.EXPANSION_DEPTH + " deep");
    }
    depth++;
  }

  void ascend() {
    depth--;
    runaway &= depth > 0;
  }

  void spend(int characters, Span place) {
    room -= characters;
    if (room < 0) {
      throw findings.giveUp(
          place,
          "with its macros and inserted files, this score is longer than the limit of "
              + ReadLimits.CHARACTERS / 1_000_000
              + " million characters");
    }
  }
}
