package org.colla.runtime.machine;

import java.util.ArrayList;
import java.util.List;
import org.colla.runtime.state.Env;
import org.colla.runtime.state.Variable;
import org.colla.text.Span;

/** An expression that is evaluated anew whenever one of its variables is assigned. */
public record WatchedExpression(CompiledExpression code, List<Slot> slots, Span span) {

  /** Calls a watcher at each assignment, and returns the action that stops doing so. */
  public Runnable watch(Run run, Env env, Runnable watcher) {
    List<Variable> variables = new ArrayList<>();
    for (Slot slot : slots) {
      variables.add(slot.in(run, env));
    }
    variables.forEach(variable -> variable.watch(watcher));
    return () -> variables.forEach(variable -> variable.unwatch(watcher));
  }
}
