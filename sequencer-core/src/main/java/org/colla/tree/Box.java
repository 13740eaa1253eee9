package org.colla.tree;

import java.util.List;
import org.colla.text.Span;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A timeline, or a box in one.
 *
 * @param after never empty: with none written, it is {@code after start 0}
 * @param repeats how many passes it makes at most
 * @param until the trigger that makes the current pass the last
 * @param order the indices of its children, grouped by branch, each group after the boxes that it
 *     waits for; a child outside any branch is a group of one
 */
public record Box(
    Name name,
    @Nullable Expression when,
    List<Relation> after,
    @Nullable Trigger startsOn,
    @Nullable Range lasts,
    List<Relation> endsAfter,
    @Nullable Trigger stopsOn,
    @Nullable Expression repeats,
    @Nullable Trigger until,
    @Nullable Block onStart,
    @Nullable Block onStop,
    List<Box> children,
    List<List<Integer>> order) {

  /**
   * The least and the most time that something takes.
   *
   * @param max null for {@code inf}
   * @param flexible whether it was written in brackets; if not, the minimum equals the maximum
   */
  public record Range(Extent min, @Nullable Extent max, boolean flexible) {}

  /**
   * A delay that counts from another box's start or end.
   *
   * @param box the index of a sibling or, for {@code ends after}, of a child; or {@link #AROUND}
   */
  public record Relation(int box, boolean fromStart, Range range, Span span) {
    /** Stands for the start of the enclosing box. */
    public static final int AROUND = -1;
  }

  /** What an interaction point listens for. */
  public sealed interface Trigger {
    /** {@code /colla/trigger NAME} */
    record Named(String name) implements Trigger {}

    /** Any message to an address, that begins with these arguments. */
    record Osc(String address, List<Value> arguments) implements Trigger {}

    /** An expression that is true, or becomes so. */
    record Condition(Expression expression) implements Trigger {}
  }

  /** Whether only its trigger or the maximum of {@code lasts} ends it, whatever its children do. */
  public boolean hasFlexibleEnd() {
    return stopsOn != null
        && (lasts == null ? children.isEmpty() && endsAfter.isEmpty() : lasts.flexible());
  }
}
