package org.colla.runtime.boxes;

import java.util.List;
import org.colla.runtime.boxes.CompiledBox.Range;
import org.colla.runtime.machine.CompiledAction.PartFactory;
import org.colla.runtime.machine.PartStart;
import org.colla.runtime.machine.TimedPart;

/**
 * {@code timeline}: starts its outermost box.
 *
 * @param lead that box's relations, which count from when the action is reached
 */
public record Timeline(CompiledBox plan, List<Range> lead, int fingerprint) implements PartFactory {

  @Override
  public TimedPart create(PartStart start) {
    return new RunningBox(start, this).exclusiveAt(plan.place());
  }
}
