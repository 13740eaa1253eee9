package org.colla.runtime.machine;

import org.colla.runtime.state.Env;
import org.colla.text.Span;
import org.colla.tree.Extent;
import org.colla.value.Fault;
import org.colla.value.Value;
import org.colla.value.Values;

/** A delay, period or duration, compiled. */
public record TimeExpression(CompiledExpression code, Extent.Unit unit, Span span) {

  public boolean isCount() {
    return unit == Extent.Unit.TIMES;
  }

  public boolean inBeats() {
    return unit == Extent.Unit.BEATS;
  }

  /** Evaluates the length, in beats, seconds or times. */
  public double amount(Run run, Env env) {
    return amountOf(run, code.run(run, env));
  }

  /** Converts a value to a length. A negative length counts as 0, as in Antescofo. */
  public double amountOf(Run run, Value value) {
    run.faults.at(span);
    double amount = Values.real(value);
    if (!Double.isFinite(amount)) {
      throw new Fault("a length of time must be finite, but this is " + Values.text(value));
    }
    return Math.max(0, unit == Extent.Unit.MILLISECONDS ? amount / 1000 : amount);
  }
}
