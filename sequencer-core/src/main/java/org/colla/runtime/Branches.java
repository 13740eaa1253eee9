package org.colla.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.colla.tree.Action;
import org.colla.tree.Case;
import org.colla.tree.Expression;
import org.colla.tree.Step;
import org.colla.value.Value;
import org.colla.value.Values;
import org.jspecify.annotations.Nullable;

/** {@code if} and {@code switch}, as actions and in functions. */
record Branches<T>(@Nullable CompiledExpression selector, List<Branch<T>> branches) {
  record Branch<T>(@Nullable CompiledExpression test, T body) {}

  private record Plan(Branches<CompiledBlock> branches) implements CompiledAction.PartFactory {
    @Override
    public TimedPart create(PartStart entry) {
      return new Sequence(
          entry, branches.choose(entry.parent().run, entry.env(), CompiledBlock.EMPTY));
    }

    @Override
    public String kind() {
      return "choice";
    }

    @Override
    public List<CompiledBlock> bodies() {
      return branches.branches.stream().map(Branch::body).toList();
    }
  }

  static CompiledAction resolve(Action.Choice choice, Step step, ScoreCompiler compiler) {
    CompiledAttributes attributes = CompiledAttributes.resolve(step.attributes(), compiler);
    Branches<CompiledBlock> branches =
        resolve(
            choice.selector(),
            choice.cases(),
            block -> CompiledBlock.resolve(block, compiler),
            compiler);
    return new CompiledAction.Compound(attributes, new Plan(branches));
  }

  static CompiledExpression resolve(Expression.Choice choice, ScoreCompiler compiler) {
    Branches<CompiledExpression> branches =
        resolve(choice.selector(), choice.cases(), compiler::code, compiler);
    return (run, env) -> branches.choose(run, env, CompiledExpression.UNDEF).run(run, env);
  }

  private static <W, T> Branches<T> resolve(
      @Nullable Expression selector,
      List<Case<W>> cases,
      Function<W, T> body,
      ScoreCompiler compiler) {
    CompiledExpression selected = compiler.codeIfAny(selector);
    List<Branch<T>> branches = new ArrayList<>();
    for (Case<W> each : cases) {
      branches.add(new Branch<>(compiler.codeIfAny(each.test()), body.apply(each.body())));
    }
    return new Branches<>(selected, branches);
  }

  private T choose(Run run, Env env, T otherwise) {
    Value selected = selector == null ? null : selector.run(run, env);
    for (Branch<T> branch : branches) {
      if (branch.test == null || matches(run, selected, branch.test.run(run, env))) {
        return branch.body;
      }
    }
    return otherwise;
  }

  private static boolean matches(Run run, @Nullable Value selected, Value test) {
    if (selected == null) {
      return Values.isTrue(test);
    }
    run.spend(Values.weight(test));
    return test instanceof Value.Function
        ? Values.isTrue(Calls.apply(run, test, selected))
        : Values.equal(selected, test);
  }
}
