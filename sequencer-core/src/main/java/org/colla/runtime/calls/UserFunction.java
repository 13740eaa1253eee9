package org.colla.runtime.calls;

import java.util.List;
import org.colla.runtime.base.Signature;
import org.colla.runtime.machine.CompiledExpression;
import org.colla.runtime.machine.Locals;
import org.colla.runtime.machine.Run;
import org.colla.runtime.state.Env;
import org.colla.tree.Declaration;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/** A function that the score defines. It exists before its body, so that the body can call it. */
public final class UserFunction {
  final Signature signature;
  private Locals parameters = Locals.NONE;
  private CompiledExpression body = CompiledExpression.UNDEF;

  public UserFunction(String name, List<Declaration> parameters) {
    signature = Signature.of(name, parameters);
  }

  public void define(Locals parameters, CompiledExpression body) {
    this.parameters = parameters;
    this.body = body;
  }

  Value call(Run run, Env outer, @Nullable Value[] arguments) {
    int held = run.memory.heldCount();
    try {
      run.work.enter();
      Env env = parameters.open(run, outer);
      run.memory.hold(env);
      parameters.fill(run, env, arguments);
      return body.run(run, env);
    } finally {
      run.memory.releaseTo(held);
      run.work.leave();
    }
  }
}
