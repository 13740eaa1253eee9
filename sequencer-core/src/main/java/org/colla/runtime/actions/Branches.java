package org.colla.runtime.actions;

import java.util.List;
import org.colla.runtime.calls.Calls;
import org.colla.runtime.machine.CompiledExpression;
import org.colla.runtime.machine.Run;
import org.colla.runtime.state.Env;
import org.colla.value.Value;
import org.colla.value.Values;
import org.jspecify.annotations.Nullable;

/** Chooses a branch of an {@code if} or a {@code switch}, as an action or in a function. */
public record Branches<T>(@Nullable CompiledExpression selector, List<Branch<T>> branches) {
  public record Branch<T>(@Nullable CompiledExpression test, T body) {}

  public T choose(Run run, Env env, T otherwise) {
    Value selected = selector == null ? null : selector.run(run, env);
    for (Branch<T> branch : branches) {
      if (branch.test == null || matches(run, selected, branch.test.run(run, env))) {
        return branch.body;
      }
    }
    return otherwise;
  }

  private static boolean matches(Run run, @Nullable Value selected, Value test) {
    if (selected == null) {
      return Values.isTrue(test);
    }
    run.work.spend(Values.weight(test));
    return test instanceof Value.Function
        ? Values.isTrue(Calls.apply(run, test, selected))
        : Values.equal(selected, test);
  }
}
