package org.colla.runtime.actions;

import java.util.List;
import org.colla.runtime.machine.CompiledExpression;
import org.colla.runtime.machine.Run;
import org.colla.runtime.machine.Slot;
import org.colla.runtime.machine.TimeExpression;
import org.colla.runtime.state.Env;
import org.colla.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * A clause of a temporal pattern, compiled.
 *
 * @param watched the variables whose assignments it tests
 * @param terms what must match when it occurs, or when its state begins
 * @param stop what must match when its state ends
 */
public record PatternClause(
    boolean isState,
    @Nullable TimeExpression before,
    List<Slot> watched,
    List<Term> terms,
    @Nullable CompiledExpression where,
    @Nullable TimeExpression during,
    List<Term> stop) {

  /** Binds a pattern variable at its first use, and compares with it at each later use. */
  public interface Term {
    boolean matches(Run run, Env env);
  }

  static boolean all(List<Term> terms, Run run, Env env) {
    return terms.stream().allMatch(term -> term.matches(run, env));
  }

  boolean holds(Run run, Env env) {
    return where == null || Values.isTrue(where.run(run, env));
  }
}
