package org.colla.runtime.state;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.colla.agenda.Agenda;
import org.colla.runtime.base.MemoryBudget;
import org.colla.runtime.base.RunLimits;
import org.colla.time.Seconds;
import org.colla.tree.Expression;
import org.colla.tree.Extent;
import org.colla.value.Tab;
import org.colla.value.Value;

/** The last assignments of one variable. */
public final class History {
  /** One assignment. {@code beats} is the tempo frame's position, which no report makes jump. */
  private record Assignment(Value value, double seconds, double beats, double position) {}

  private final Deque<Assignment> assignments = new ArrayDeque<>();
  private final Musician musician;
  private final Agenda agenda;
  private final MemoryBudget memory;

  public History(Musician musician, Agenda agenda, MemoryBudget memory) {
    this.musician = musician;
    this.agenda = agenda;
    this.memory = memory;
  }

  void add(Value value) {
    if (assignments.size() == RunLimits.HISTORY) {
      assignments.removeLast();
    }
    assignments.addFirst(
        new Assignment(
            value,
            agenda.now().value(),
            musician.leader.tempo.position(),
            musician.position().value()));
    memory.mayHaveGrown(1);
  }

  public int size() {
    return assignments.size();
  }

  void clear() {
    assignments.clear();
  }

  public void forEach(Consumer<Value> visit) {
    assignments.forEach(each -> visit.accept(each.value));
  }

  /** Rows of value, date and position, oldest first. */
  public Tab rows() {
    List<Value> rows = new ArrayList<>();
    for (Assignment each : assignments) {
      rows.add(Tab.of(each.value, Value.of(each.seconds), Value.of(each.position)));
    }
    Collections.reverse(rows);
    return new Tab(rows);
  }

  /** Reads the latest assignment that is at least this old, or returns undef. */
  public Value read(Expression.Past.Reading reading, double amount, Extent.Unit unit) {
    int times = 0;
    for (Assignment each : assignments) {
      double age =
          switch (unit) {
            case TIMES -> times++;
            case BEATS -> musician.leader.tempo.position() - each.beats;
            case SECONDS, MILLISECONDS -> agenda.now().value() - each.seconds;
          };
      if (age + Seconds.INSTANT.value() >= amount) {
        return switch (reading) {
          case VALUE -> each.value;
          case DATE -> Value.of(each.seconds);
          case RDATE -> Value.of(each.position);
        };
      }
    }
    return Value.UNDEF;
  }
}
