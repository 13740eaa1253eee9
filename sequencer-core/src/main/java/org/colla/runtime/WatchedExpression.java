package org.colla.runtime;

import java.util.ArrayList;
import java.util.List;
import org.colla.text.Span;

/** An expression that is evaluated anew whenever one of its variables is assigned. */
record WatchedExpression(CompiledExpression code, List<Slot> slots, Span span) {

  /** Calls a watcher at each assignment, and answers with the way to stop that. */
  Runnable watch(Run run, Env env, Runnable watcher) {
    List<Variable> variables = new ArrayList<>();
    for (Slot slot : slots) {
      variables.add(slot.in(run, env));
    }
    variables.forEach(variable -> variable.watch(watcher));
    return () -> variables.forEach(variable -> variable.unwatch(watcher));
  }
}
