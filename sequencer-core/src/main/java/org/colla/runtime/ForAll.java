package org.colla.runtime;

import java.util.List;

/** {@code forall}: starts its body for each item, all at once. */
final class ForAll extends TimedPart {
  record Plan(IterationSource items, Locals variables, CompiledBlock body)
      implements CompiledAction.PartFactory {
    @Override
    public TimedPart create(PartStart entry) {
      return new ForAll(entry, this);
    }

    @Override
    public String kind() {
      return "forall";
    }

    @Override
    public List<CompiledBlock> bodies() {
      return List.of(body);
    }

    @Override
    public List<String> given() {
      return variables.names();
    }
  }

  private final Plan plan;

  private ForAll(PartStart entry, Plan plan) {
    super(entry);
    this.plan = plan;
  }

  @Override
  void play() {
    int before = run.parts.size();
    plan.items.each(
        run,
        env,
        plan.variables,
        (inner, share) -> {
          foresee(before, share);
          PartStart entry =
              isPlaying() ? PartStart.reached(this, inner, CompiledAttributes.NONE) : null;
          if (entry != null) {
            run.faults.nestOneOfMany(new Sequence(entry, plan.body));
          }
        });
    end();
  }

  /** One that is on its way past the limit is refused before it has filled the memory. */
  private void foresee(int partsBefore, double shareDone) {
    int started = run.parts.size() - partsBefore;
    if (started >= RunLimits.PILED_PARTS / 2
        && partsBefore + started / shareDone > RunLimits.PARTS + 1) {
      throw new RunawayException(RunLimits.TOO_MANY_PARTS, this);
    }
  }
}
