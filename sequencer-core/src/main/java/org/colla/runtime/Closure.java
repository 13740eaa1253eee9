package org.colla.runtime;

import org.colla.value.Value;

/** A written function as a value, with the variables around its text. */
record Closure(UserFunction function, Env env) implements Value.Function {
  @Override
  public String name() {
    return function.signature.name();
  }

  @Override
  public int arity() {
    return function.signature.required();
  }
}
