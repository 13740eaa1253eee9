package org.colla.runtime;

import java.util.List;
import org.colla.tree.Action;
import org.colla.tree.Attributes;
import org.colla.tree.Step;

/**
 * {@code timeline}: starts its outermost box.
 *
 * @param lead that box's relations, which count from when the action is reached
 */
record Timeline(CompiledBox plan, List<CompiledBox.Range> lead, int fingerprint)
    implements CompiledAction.PartFactory {

  static CompiledAction resolve(
      Action.Timeline timeline, Step step, int place, ScoreCompiler compiler) {
    CompiledAttributes attributes = CompiledAttributes.resolve(step.attributes(), compiler);
    if (attributes.latency() != null
        || attributes.strategy() == Attributes.Strategy.PARTIAL
        || attributes.strategy() == Attributes.Strategy.CAUSAL) {
      compiler.checker.error(
          step.span(),
          "a timeline plays whole or not at all, so it takes no @partial, @causal or @latency");
    }
    List<CompiledBox.Range> lead =
        timeline.box().after().stream()
            .map(relation -> CompiledBox.Range.resolve(relation.range(), compiler))
            .toList();
    CompiledBox plan = CompiledBox.resolve(timeline.box(), attributes, place, compiler);
    return new CompiledAction.Compound(
        attributes, new Timeline(plan, lead, timeline.fingerprint()));
  }

  @Override
  public TimedPart create(PartStart entry) {
    return new RunningBox(entry, this).alone(plan.place());
  }

  @Override
  public String kind() {
    return "timeline";
  }
}
