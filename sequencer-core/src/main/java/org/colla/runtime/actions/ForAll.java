package org.colla.runtime.actions;

import org.colla.runtime.base.RunLimits;
import org.colla.runtime.base.RunawayException;
import org.colla.runtime.machine.CompiledAction.PartFactory;
import org.colla.runtime.machine.CompiledAttributes;
import org.colla.runtime.machine.CompiledBlock;
import org.colla.runtime.machine.Locals;
import org.colla.runtime.machine.PartStart;
import org.colla.runtime.machine.Sequence;
import org.colla.runtime.machine.TimedPart;

/** {@code forall}: starts its body for each item, all at once. */
public final class ForAll extends TimedPart {
  public record Plan(IterationSource items, Locals variables, CompiledBlock body)
      implements PartFactory {
    @Override
    public TimedPart create(PartStart start) {
      return new ForAll(start, this);
    }
  }

  private final Plan plan;

  private ForAll(PartStart start, Plan plan) {
    super(start);
    this.plan = plan;
  }

  @Override
  public void play() {
    int before = run.parts.size();
    plan.items.each(
        run,
        env,
        plan.variables,
        (inner, share) -> {
          checkGrowth(before, share);
          PartStart start =
              isPlaying() ? PartStart.reached(this, inner, CompiledAttributes.NONE) : null;
          if (start != null) {
            run.faults.nestOneOfMany(new Sequence(start, plan.body));
          }
        });
    end();
  }

  /** Refuses a forall that is heading past the limit on parts, before it has filled the memory. */
  private void checkGrowth(int partsBefore, double shareDone) {
    int started = run.parts.size() - partsBefore;
    if (started >= RunLimits.REPEATED_PARTS / 2
        && partsBefore + started / shareDone > RunLimits.PARTS + 1) {
      throw new RunawayException(RunLimits.TOO_MANY_PARTS, this);
    }
  }
}
