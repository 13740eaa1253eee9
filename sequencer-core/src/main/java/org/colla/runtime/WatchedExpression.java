package org.colla.runtime;

import java.util.ArrayList;
import java.util.List;
import org.colla.text.Span;
import org.colla.tree.Expression;

/** An expression that is evaluated anew whenever one of its variables is assigned. */
record WatchedExpression(CompiledExpression code, List<Slot> slots, Span span) {
  static WatchedExpression resolve(Expression expression, ScoreCompiler compiler) {
    List<Slot> slots = new ArrayList<>();
    CompiledExpression code = compiler.scopes.collecting(slots, () -> compiler.code(expression));
    return new WatchedExpression(code, List.copyOf(slots), expression.span());
  }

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
