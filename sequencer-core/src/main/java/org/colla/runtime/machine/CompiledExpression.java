package org.colla.runtime.machine;

import java.util.List;
import org.colla.runtime.state.Env;
import org.colla.value.Container;
import org.colla.value.Value;

/** An expression, compiled. It holds no state, so any number of performances can share it. */
@FunctionalInterface
public interface CompiledExpression {
  Value run(Run run, Env env);

  /** A literal. The compiler looks for these, to check or compute things before the concert. */
  record Constant(Value value) implements CompiledExpression {
    @Override
    public Value run(Run run, Env env) {
      return value;
    }
  }

  CompiledExpression UNDEF = new Constant(Value.UNDEF);

  static Value[] runAll(List<CompiledExpression> codes, Run run, Env env) {
    Value[] values = new Value[codes.size()];
    int held = run.memory.heldCount();
    for (int i = 0; i < values.length; i++) {
      values[i] = codes.get(i).run(run, env);
      if (values[i] instanceof Container) {
        run.memory.hold(values[i]);
      }
    }
    run.memory.releaseTo(held);
    return values;
  }
}
