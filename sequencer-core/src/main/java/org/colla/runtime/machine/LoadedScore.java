package org.colla.runtime.machine;

/** The version of the score that a run plays. A reload replaces it; played text adds names. */
public final class LoadedScore {
  private CompiledScore compiled;
  private Symbols symbols;
  private boolean redefined;

  LoadedScore(CompiledScore compiled) {
    this.compiled = compiled;
    symbols = compiled.symbols();
  }

  public CompiledScore compiled() {
    return compiled;
  }

  public Symbols symbols() {
    return symbols;
  }

  /** Whether a call may have been compiled against an earlier definition. */
  public boolean isRedefined() {
    return redefined;
  }

  public void replace(CompiledScore nextScore, Symbols nextSymbols) {
    compiled = nextScore;
    symbols = nextSymbols;
    redefined = true;
  }
}
