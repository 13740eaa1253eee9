package org.colla.runtime;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.colla.time.Seconds;
import org.colla.tree.Expression;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/** The last assignments of one variable. */
final class History {
  /**
   * @param beats how far the musician's tempo had run, which unlike the position never goes back
   */
  private record Assignment(Value value, double seconds, double beats, double position) {}

  private final Deque<Assignment> assignments = new ArrayDeque<>();

  static CompiledExpression resolve(Expression.Past past, ScoreCompiler compiler) {
    compiler.symbols.remembered.add(past.variable().name());
    Slot slot = compiler.scopes.read(past.variable());
    TimeExpression ago = TimeExpression.resolve(past.ago(), compiler);
    Expression.Past.Reading reading = past.reading();
    return (run, env) -> {
      Assignment found = slot.in(run, env).history().find(run, ago, ago.amount(run, env));
      if (found == null) {
        return Value.UNDEF;
      }
      return switch (reading) {
        case VALUE -> found.value;
        case DATE -> Value.of(found.seconds);
        case RDATE -> Value.of(found.position);
      };
    };
  }

  void add(Run run, Value value) {
    if (assignments.size() == RunLimits.HISTORY) {
      assignments.removeLast();
    }
    assignments.addFirst(
        new Assignment(
            value,
            run.agenda.now().value(),
            run.musician.leader.tempo.position(),
            run.musician.position().value()));
  }

  void forEach(Consumer<Value> visit) {
    assignments.forEach(each -> visit.accept(each.value));
  }

  /** Rows of value, date and position, oldest first. */
  Tab rows() {
    List<Value> rows = new ArrayList<>();
    for (Assignment each : assignments) {
      rows.add(Tab.of(each.value, Value.of(each.seconds), Value.of(each.position)));
    }
    Collections.reverse(rows);
    return new Tab(rows);
  }

  private @Nullable Assignment find(Run run, TimeExpression ago, double amount) {
    int times = 0;
    run.meter.charge(assignments.size() / 16);
    for (Assignment each : assignments) {
      double age =
          switch (ago.unit()) {
            case TIMES -> times++;
            case BEATS -> run.musician.leader.tempo.position() - each.beats;
            case SECONDS, MILLISECONDS -> run.agenda.now().value() - each.seconds;
          };
      if (age + Seconds.INSTANT.value() >= amount) {
        return each;
      }
    }
    return null;
  }
}
