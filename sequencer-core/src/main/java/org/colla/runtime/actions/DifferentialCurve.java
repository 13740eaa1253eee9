package org.colla.runtime.actions;

import java.util.ArrayList;
import java.util.List;
import org.colla.agenda.Frame;
import org.colla.runtime.machine.CompiledBlock;
import org.colla.runtime.machine.CompiledExpression;
import org.colla.runtime.machine.PartStart;
import org.colla.runtime.machine.Run;
import org.colla.runtime.machine.Sequence;
import org.colla.runtime.machine.Slot;
import org.colla.runtime.machine.TimedPart;
import org.colla.runtime.state.Variable;
import org.colla.value.Operator;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.colla.value.Values;

/** Advances the variables of a differential curve from grain to grain, by Runge-Kutta steps. */
public final class DifferentialCurve {
  /** The longest integration step, in beats. */
  private static final double LONGEST_STEP = 0.02;

  public record Crossing(
      CompiledExpression value, boolean rising, boolean falling, CompiledBlock body) {}

  public record Plan(
      List<Slot> slots,
      List<CompiledExpression> firsts,
      List<CompiledExpression> rates,
      List<Crossing> crossings) {}

  private final TimedPart curve;
  private final Run run;
  private final Plan plan;
  private final List<Variable> variables = new ArrayList<>();
  private final double[] sides;
  private double position;

  DifferentialCurve(TimedPart curve, Plan plan) {
    this.curve = curve;
    this.plan = plan;
    run = curve.run;
    position = curve.sync.beats().position();
    sides = new double[plan.crossings.size()];
    for (int i = 0; i < plan.slots.size(); i++) {
      variables.add(plan.slots.get(i).in(run, curve.env));
      variables.get(i).setQuietly(Values.copy(plan.firsts.get(i).run(run, curve.env)));
    }
  }

  /** Integrates up to now from the variables' values, which the score may have assigned. */
  void sample(List<Variable> assigned) {
    double beats = curve.sync.beats().position() - position;
    if (!curve.sync.tight() && beats < -Frame.slack(position)) {
      beats = 0; // A late onset has moved the frame back, over beats that are integrated already.
    }
    position += beats;
    Tab state = Tab.from(variables, Variable::value);
    long steps = (long) Math.ceil(beats / LONGEST_STEP);
    for (long i = 0; i < steps; i++) {
      state = step(state, beats / (double) steps);
    }
    for (int i = 0; i < variables.size(); i++) {
      variables.get(i).set(state.get(i));
    }
    assigned.addAll(variables);
  }

  void reactToCrossings() {
    for (int i = 0; i < sides.length; i++) {
      Crossing crossing = plan.crossings.get(i);
      double side = Math.signum(Values.real(crossing.value.run(run, curve.env)));
      boolean crossed =
          side == -sides[i] && (side > 0 ? crossing.rising : side < 0 && crossing.falling);
      sides[i] = side == 0 ? sides[i] : side;
      if (crossed) {
        run.faults.nest(new Sequence(PartStart.now(curve, curve.env, curve.sync), crossing.body));
      }
    }
  }

  private Tab step(Tab state, double beats) {
    Tab first = ratesAt(state);
    Tab second = ratesAt(moved(state, first, beats / 2));
    Tab third = ratesAt(moved(state, second, beats / 2));
    Tab fourth = ratesAt(moved(state, third, beats));
    return moved(state, moved(moved(moved(first, second, 2), third, 2), fourth, 1), beats / 6);
  }

  private Tab ratesAt(Tab state) {
    run.work.spend(Values.weight(state));
    for (int i = 0; i < variables.size(); i++) {
      variables.get(i).setQuietly(state.get(i));
    }
    // Copy the rates, since a function may fill the same tab at each call.
    return Tab.of(CompiledExpression.runAll(plan.rates, run, curve.env)).map(Values::copy);
  }

  private static Tab moved(Tab from, Tab rates, double beats) {
    return (Tab) Operator.PLUS.apply(from, Operator.TIMES.apply(rates, Value.of(beats)));
  }
}
