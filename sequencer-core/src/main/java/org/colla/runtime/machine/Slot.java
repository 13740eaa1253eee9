package org.colla.runtime.machine;

import org.colla.runtime.state.Env;
import org.colla.runtime.state.Variable;
import org.colla.value.Value;

/** Where a variable is found at run time. The compiler works this out once. */
public sealed interface Slot extends CompiledExpression {
  Variable in(Run run, Env env);

  @Override
  default Value run(Run run, Env env) {
    return in(run, env).value();
  }

  record Global(String name) implements Slot {
    @Override
    public Variable in(Run run, Env env) {
      return run.globals.named(name);
    }
  }

  record Local(int depth, int index) implements Slot {
    @Override
    public Variable in(Run run, Env env) {
      Env owner = env;
      for (int i = 0; i < depth; i++) {
        owner = owner.outer;
      }
      return owner.variables[index];
    }
  }

  /** {@code $LOCAL_TEMPO}, the tempo of the part that reads it. */
  record LocalTempo() implements Slot {
    @Override
    public Variable in(Run run, Env env) {
      return run.parts.current.sync.tempo();
    }
  }
}
