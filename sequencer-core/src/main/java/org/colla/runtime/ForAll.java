package org.colla.runtime;

import java.util.List;
import org.colla.tree.Action;
import org.colla.tree.Step;

/** {@code forall}: starts its body for each item, all at once. */
final class ForAll extends TimedPart {
  private record Plan(IterationSource items, Locals variables, CompiledBlock body)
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

  static CompiledAction resolve(Action.ForAll forAll, Step step, ScoreCompiler compiler) {
    CompiledAttributes attributes = CompiledAttributes.resolve(step.attributes(), compiler);
    IterationSource items = IterationSource.resolve(forAll.source(), compiler);
    Plan plan =
        compiler.scopes.withinGiven(
            forAll.variables(),
            variables ->
                new Plan(items, variables, CompiledBlock.resolve(forAll.body(), compiler)));
    return new CompiledAction.Compound(attributes, plan);
  }

  @Override
  void play() {
    int before = run.registry.size();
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
    int started = run.registry.size() - partsBefore;
    if (started >= RunLimits.PILED_PARTS / 2
        && partsBefore + started / shareDone > RunLimits.PARTS + 1) {
      throw new RunawayException(PartTree.TOO_MANY, this);
    }
  }
}
