package org.colla.runtime;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The global variables of one run through a piece. They go by name, so that the old and the new
 * text of a reloaded score, and any text played at run time, all mean the same ones.
 */
final class Globals {
  private final Map<String, Variable> variables = new LinkedHashMap<>();

  Variable named(String name) {
    Variable variable = variables.get(name);
    if (variable == null) {
      variable = new Variable();
      variables.put(name, variable);
    }
    return variable;
  }

  /** In the order in which they were first named. */
  Map<String, Variable> all() {
    return variables;
  }

  boolean has(String name) {
    return variables.containsKey(name);
  }
}
