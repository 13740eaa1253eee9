package org.colla.runtime.state;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The local variables of one running block, inside those of the blocks around it. */
public final class Env {
  public static final Env TOP = new Env();

  /** The variable that holds an actor, inside its own definition. */
  public static final String SELF = "$THISOBJ";

  public final Env outer;
  public final Variable[] variables;
  private final List<String> names;

  private Env() {
    outer = this;
    variables = new Variable[0];
    names = List.of();
  }

  public Env(Env outer, List<String> names, Variable[] variables) {
    this.outer = outer;
    this.names = names;
    this.variables = variables;
  }

  /** Finds a variable by name, for cases like {@code $p.$x} that only the run time can resolve. */
  public @Nullable Variable find(String name) {
    for (Env env = this; env != TOP; env = env.outer) {
      int index = env.names.lastIndexOf(name);
      if (index >= 0) {
        return env.variables[index];
      }
    }
    return null;
  }
}
