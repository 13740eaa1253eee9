package org.colla.runtime.boxes;

import java.util.List;
import org.colla.runtime.base.Atoms;
import org.colla.runtime.base.Hints;
import org.colla.runtime.machine.CompiledAttributes;
import org.colla.runtime.machine.CompiledBlock;
import org.colla.runtime.machine.CompiledExpression;
import org.colla.runtime.machine.Run;
import org.colla.runtime.machine.TimeExpression;
import org.colla.runtime.state.Env;
import org.colla.text.Span;
import org.colla.tree.Name;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A box, compiled. Each relation is stored at the start or end that it counts from.
 *
 * @param after how many relations lead to its start
 * @param endsAfter how many lead to its end
 * @param outgoing the relations that count from each child
 */
public record CompiledBox(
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
    List<Relation> fromOwnStart,
    List<Outgoing> outgoing) {

  /** The length of a relation. A null means no minimum, or no maximum. */
  public record Range(
      @Nullable TimeExpression min, @Nullable TimeExpression max, boolean flexible) {
    static final Range ANY_TIME = new Range(null, null, true);

    Range orLonger() {
      return new Range(min, null, true);
    }
  }

  /** A relation that leads to the start of a child, or to the box's own end. */
  public record Relation(int child, Range range) {
    public static final int OWN_END = -1;
  }

  /** The relations that count from one child's start and end, and the children in its branch. */
  public record Outgoing(List<Relation> fromStart, List<Relation> fromEnd, List<Integer> branch) {}

  /** How many passes the box may make. */
  long passes(Run run, Env env) {
    if (repeats == null) {
      return until == null ? 1 : Long.MAX_VALUE;
    }
    Value count = repeats.run(run, env);
    run.faults.at(span());
    return (long) Math.ceil(Atoms.finite(count));
  }

  public Span span() {
    return name.span();
  }

  @Override
  public String toString() {
    return "box " + Hints.quoted(name.text());
  }
}
