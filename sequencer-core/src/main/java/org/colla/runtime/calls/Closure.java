package org.colla.runtime.calls;

import org.colla.runtime.state.Env;
import org.colla.value.Value;

/** A function of the score as a value, with the variables around its definition. */
public record Closure(UserFunction function, Env env) implements Value.Function {
  @Override
  public String name() {
    return function.signature.name();
  }

  @Override
  public int arity() {
    return function.signature.required();
  }
}
