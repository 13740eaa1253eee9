package org.colla.syntax.source;

import org.colla.text.Span;

/** Limits the length and the depth that macros and inserted files can give a score. */
final class ExpansionBudget {
  private final FindingList findings;
  private int remaining = ReadLimits.CHARACTERS;
  private int depth;
  private boolean tooDeep;

  ExpansionBudget(FindingList findings) {
    this.findings = findings;
  }

  /** How many more characters are allowed. */
  int remaining() {
    return remaining;
  }

  /** After the depth limit is hit, nothing is expanded until the outermost call has ended. */
  boolean isTooDeep() {
    return tooDeep;
  }

  void descend(Span place, String what) {
    if (depth == ReadLimits.EXPANSION_DEPTH) {
      tooDeep = true;
      throw new SyntaxError(
          place, what + " are nested more than " + ReadLimits.EXPANSION_DEPTH + " deep");
    }
    depth++;
  }

  void ascend() {
    depth--;
    tooDeep &= depth > 0;
  }

  void spend(int characters, Span place) {
    remaining -= characters;
    if (remaining < 0) {
      throw findings.giveUp(
          place,
          "with its macros and inserted files, this score is longer than the limit of "
              + ReadLimits.CHARACTERS / 1_000_000
              + " million characters");
    }
  }
}
