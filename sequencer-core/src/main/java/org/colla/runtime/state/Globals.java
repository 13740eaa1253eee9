package org.colla.runtime.state;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The global variables of one run. They are found by name, so that the old and new text of a
 * reloaded score, and any played text, all share them.
 */
public final class Globals {
  private final Map<String, Variable> variables = new LinkedHashMap<>();

  public Variable named(String name) {
    Variable variable = variables.get(name);
    if (variable == null) {
      variable = new Variable();
      variables.put(name, variable);
    }
    return variable;
  }

  /** All variables, in the order in which they were first named. */
  public Map<String, Variable> all() {
    return variables;
  }

  public boolean has(String name) {
    return variables.containsKey(name);
  }
}
