package org.colla.runtime;

/**
 * The version of the score that a run plays, which a reload replaces and played text adds names to.
 */
final class LoadedScore {
  private CompiledScore compiled;
  private Symbols symbols;
  private boolean redefined;

  LoadedScore(CompiledScore compiled) {
    this.compiled = compiled;
    symbols = compiled.symbols();
  }

  CompiledScore compiled() {
    return compiled;
  }

  Symbols symbols() {
    return symbols;
  }

  /** Whether a call may have been compiled against an earlier definition. */
  boolean isRedefined() {
    return redefined;
  }

  void replace(CompiledScore nextScore, Symbols nextSymbols) {
    compiled = nextScore;
    symbols = nextSymbols;
    redefined = true;
  }
}
