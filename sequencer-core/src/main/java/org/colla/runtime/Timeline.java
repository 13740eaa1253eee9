package org.colla.runtime;

import java.util.List;

/**
 * {@code timeline}: starts its outermost box.
 *
 * @param lead that box's relations, which count from when the action is reached
 */
record Timeline(CompiledBox plan, List<CompiledBox.Range> lead, int fingerprint)
    implements CompiledAction.PartFactory {

  @Override
  public TimedPart create(PartStart entry) {
    return new RunningBox(entry, this).alone(plan.place());
  }

  @Override
  public String kind() {
    return "timeline";
  }
}
