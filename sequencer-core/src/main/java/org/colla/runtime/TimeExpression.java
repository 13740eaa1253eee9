package org.colla.runtime;

import org.colla.text.Span;
import org.colla.tree.Extent;
import org.colla.value.Fault;
import org.colla.value.Value;
import org.colla.value.Values;

/** A resolved delay, period or duration. */
record TimeExpression(CompiledExpression code, Extent.Unit unit, Span span) {

  boolean isCount() {
    return unit == Extent.Unit.TIMES;
  }

  boolean inBeats() {
    return unit == Extent.Unit.BEATS;
  }

  /** In beats, seconds or times. */
  double amount(Run run, Env env) {
    return amountOf(run, code.run(run, env));
  }

  /** A length below zero counts as none, as in Antescofo. */
  double amountOf(Run run, Value value) {
    run.faults.at(span);
    double amount = Values.real(value);
    if (!Double.isFinite(amount)) {
      throw new Fault("a length of time must be finite, but this is " + Values.text(value));
    }
    return Math.max(0, unit == Extent.Unit.MILLISECONDS ? amount / 1000 : amount);
  }
}
