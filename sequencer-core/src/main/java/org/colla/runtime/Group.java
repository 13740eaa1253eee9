package org.colla.runtime;

import java.util.List;

/** {@code group}: a sequence that runs beside what follows it. */
final class Group extends Sequence {
  record Plan(CompiledBlock body, EndClause until, int place)
      implements CompiledAction.PartFactory {
    @Override
    public TimedPart create(PartStart entry) {
      return new Group(entry, this).alone(place);
    }

    @Override
    public String kind() {
      return "group";
    }

    @Override
    public List<CompiledBlock> bodies() {
      return List.of(body);
    }
  }

  private final EndClause until;
  private final Env outer;
  private long actionsLeft;

  private Group(PartStart entry, Plan plan) {
    super(entry, plan.body);
    until = plan.until;
    outer = entry.env();
  }

  @Override
  void begin() {
    actionsLeft = until.begin(this, outer);
  }

  @Override
  boolean isOver() {
    return actionsLeft-- <= 0 || isPastItsEnd() || until.holds(run, outer);
  }
}
