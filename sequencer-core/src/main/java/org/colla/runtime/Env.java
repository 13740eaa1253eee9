package org.colla.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The local variables of one running block, inside those of the blocks around it. */
final class Env {
  static final Env TOP = new Env();

  /** The variable that holds an actor, inside its own definition. */
  static final String SELF = "$THISOBJ";

  final Env outer;
  final Variable[] variables;
  private final List<String> names;

  private Env() {
    outer = this;
    variables = new Variable[0];
    names = List.of();
  }

  Env(Env outer, List<String> names, Variable[] variables) {
    this.outer = outer;
    this.names = names;
    this.variables = variables;
  }

  /** Only for {@code $p.$x}, where the block is not known until it runs. */
  @Nullable Variable find(String name) {
    for (Env env = this; env != TOP; env = env.outer) {
      int index = env.names.lastIndexOf(name);
      if (index >= 0) {
        return env.variables[index];
      }
    }
    return null;
  }
}
