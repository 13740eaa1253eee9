package org.colla.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.colla.text.Span;
import org.colla.tree.Attributes;
import org.colla.tree.Box;
import org.colla.tree.Name;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A resolved box. Each relation is kept at the point that it counts from.
 *
 * @param after how many relations lead to its start
 * @param endsAfter how many lead to its end
 * @param ties for each child
 */
record CompiledBox(
    Name name,
    CompiledAttributes attributes,
    int place,
    @Nullable CompiledExpression when,
    int after,
    @Nullable CompiledTrigger startsOn,
    @Nullable Range lasts,
    int endsAfter,
    @Nullable CompiledTrigger stopsOn,
    boolean flexibleEnd,
    @Nullable CompiledExpression repeats,
    @Nullable CompiledTrigger until,
    @Nullable CompiledBlock onStart,
    @Nullable CompiledBlock onStop,
    List<CompiledBox> children,
    List<Tie> fromOwnStart,
    List<Ties> ties) {

  /** With no minimum, or no maximum, where it has null. */
  record Range(@Nullable TimeExpression min, @Nullable TimeExpression max, boolean flexible) {
    static final Range ANY_TIME = new Range(null, null, true);

    static Range resolve(Box.Range range, ScoreCompiler compiler) {
      TimeExpression min = TimeExpression.resolve(range.min(), compiler);
      return new Range(
          min,
          range.flexible() ? TimeExpression.resolveIfAny(range.max(), compiler) : min,
          range.flexible());
    }

    Range orLonger() {
      return new Range(min, null, true);
    }
  }

  /** A relation that leads to the start of a child, or to the box's own end. */
  record Tie(int child, Range range) {
    static final int OWN_END = -1;
  }

  /** What waits for one child, and the branch that it is in. */
  record Ties(List<Tie> fromStart, List<Tie> fromEnd, List<Integer> branch) {}

  static CompiledBox resolve(
      Box box, CompiledAttributes attributes, int place, ScoreCompiler compiler) {
    CompiledBlock onStart =
        box.onStart() == null ? null : CompiledBlock.resolve(box.onStart(), compiler);
    List<CompiledBox> children = new ArrayList<>();
    for (Box child : box.children()) {
      Attributes named =
          new Attributes(List.of(child.name()), Set.of(), null, null, null, null, null, null, null);
      children.add(
          resolve(
              child,
              CompiledAttributes.resolve(named, compiler),
              compiler.symbols.nextPlace(),
              compiler));
    }
    List<Tie> fromOwnStart = new ArrayList<>();
    List<Ties> ties = tie(box, fromOwnStart, compiler);
    return new CompiledBox(
        box.name(),
        attributes,
        place,
        compiler.codeIfAny(box.when()),
        box.after().size(),
        CompiledTrigger.resolve(box.startsOn(), box, compiler),
        box.lasts() == null ? null : Range.resolve(box.lasts(), compiler),
        box.endsAfter().size(),
        CompiledTrigger.resolve(box.stopsOn(), box, compiler),
        box.hasFlexibleEnd(),
        compiler.codeIfAny(box.repeats()),
        CompiledTrigger.resolve(box.until(), box, compiler),
        onStart,
        box.onStop() == null ? null : CompiledBlock.resolve(box.onStop(), compiler),
        children,
        fromOwnStart,
        ties);
  }

  private static List<Ties> tie(Box box, List<Tie> fromOwnStart, ScoreCompiler compiler) {
    List<Ties> ties = new ArrayList<>();
    box.children()
        .forEach(unused -> ties.add(new Ties(new ArrayList<>(), new ArrayList<>(), List.of())));
    for (List<Integer> branch : box.order()) {
      branch.forEach(
          i -> ties.set(i, new Ties(ties.get(i).fromStart, ties.get(i).fromEnd, branch)));
    }
    for (int to = Tie.OWN_END; to < ties.size(); to++) {
      for (Box.Relation relation : to < 0 ? box.endsAfter() : box.children().get(to).after()) {
        Tie tie = new Tie(to, Range.resolve(relation.range(), compiler));
        if (relation.box() == Box.Relation.AROUND) {
          fromOwnStart.add(tie);
        } else {
          Ties from = ties.get(relation.box());
          (relation.fromStart() ? from.fromStart : from.fromEnd).add(tie);
        }
      }
    }
    return ties;
  }

  /** How many passes it may make. */
  long passes(Run run, Env env) {
    if (repeats == null) {
      return until == null ? 1 : Long.MAX_VALUE;
    }
    Value count = repeats.run(run, env);
    run.at = span();
    return (long) Math.ceil(Atoms.finite(count));
  }

  Span span() {
    return name.span();
  }

  @Override
  public String toString() {
    return "box " + ScoreChecker.quoted(name.text());
  }
}
