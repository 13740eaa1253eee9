package org.colla.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.colla.tree.Clause;
import org.colla.tree.Expression;
import org.colla.value.Broadcast;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.colla.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * A resolved clause of a temporal pattern.
 *
 * @param watched the variables whose assignments it hears
 * @param terms what must match when it occurs, or when its state begins
 * @param stop what must match when its state ends
 */
record PatternClause(
    boolean isState,
    @Nullable TimeExpression before,
    List<Slot> watched,
    List<Term> terms,
    @Nullable CompiledExpression where,
    @Nullable TimeExpression during,
    List<Term> stop) {
  private static final CompiledExpression NOW = (run, env) -> Value.of(run.agenda.now().value());

  /** Binds one of the pattern's variables where it first stands, and compares after that. */
  interface Term {
    boolean matches(Run run, Env env);
  }

  /**
   * @param unbound the pattern's variables that no clause has bound yet; it takes its own out
   */
  static PatternClause resolve(Clause clause, Set<String> unbound, ScoreCompiler compiler) {
    boolean isNote = clause.kind() == Clause.Kind.NOTE;
    List<Slot> watched = new ArrayList<>();
    for (Expression.Variable variable :
        isNote ? List.of(system(SystemVariable.PITCH, clause)) : clause.watched()) {
      compiler.scopes.collecting(
          new ArrayList<>(), () -> watched.add(compiler.scopes.read(variable)));
    }
    List<Term> terms = new ArrayList<>();
    List<Term> stop = new ArrayList<>();
    if (!watched.isEmpty()) {
      term(clause.value(), watched.get(0), isNote, unbound, compiler).ifPresent(terms::add);
    }
    term(
            clause.duration(),
            compiler.scopes.read(system(SystemVariable.DURATION, clause)),
            false,
            unbound,
            compiler)
        .ifPresent(terms::add);
    term(clause.start(), NOW, false, unbound, compiler).ifPresent(terms::add);
    term(clause.stop(), NOW, false, unbound, compiler).ifPresent(stop::add);
    return new PatternClause(
        clause.kind() == Clause.Kind.STATE,
        TimeExpression.resolveIfAny(clause.before(), compiler),
        watched,
        terms,
        compiler.codeIfAny(clause.where()),
        TimeExpression.resolveIfAny(clause.during(), compiler),
        stop);
  }

  private static Expression.Variable system(SystemVariable variable, Clause clause) {
    return new Expression.Variable(variable.written(), clause.span());
  }

  private static Optional<Term> term(
      @Nullable Expression written,
      CompiledExpression actual,
      boolean isPitch,
      Set<String> unbound,
      ScoreCompiler compiler) {
    if (written == null) {
      return Optional.empty();
    }
    if (written instanceof Expression.Variable variable && unbound.remove(variable.name())) {
      Slot slot = compiler.scopes.write(variable);
      return Optional.of(
          (run, env) -> {
            slot.in(run, env).set(run, actual.run(run, env));
            return true;
          });
    }
    CompiledExpression wanted = compiler.code(written);
    return Optional.of(
        (run, env) -> {
          Value value = wanted.run(run, env);
          run.spend(Values.weight(value));
          return isSame(value, actual.run(run, env), isPitch);
        });
  }

  private static boolean isSame(Value wanted, Value actual, boolean isPitch) {
    if (isPitch && wanted instanceof Tab any) {
      return !Broadcast.all(any, each -> !isSame(each, actual, true));
    }
    if (!Values.isNumber(wanted) || !Values.isNumber(actual)) {
      return Values.equal(wanted, actual);
    }
    double number = Values.real(wanted);
    return Math.abs((isPitch && number < 128 ? number * 100 : number) - Values.real(actual)) < 1e-9;
  }

  static boolean all(List<Term> terms, Run run, Env env) {
    return terms.stream().allMatch(term -> term.matches(run, env));
  }

  boolean holds(Run run, Env env) {
    return where == null || Values.isTrue(where.run(run, env));
  }
}
