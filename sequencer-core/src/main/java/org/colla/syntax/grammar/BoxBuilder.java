package org.colla.syntax.grammar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.colla.syntax.source.FindingList;
import org.colla.text.Span;
import org.colla.tree.Action;
import org.colla.tree.Block;
import org.colla.tree.Box.Range;
import org.colla.tree.Box.Trigger;
import org.colla.tree.Expression;
import org.colla.tree.Extent;
import org.colla.tree.Name;
import org.colla.tree.Step;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/** Collects a box's clauses while it is read, and checks those that involve no other box. */
final class BoxBuilder {
  /** A relation to a box whose name is not yet looked up. */
  record NamedRelation(Name point, boolean fromStart, Range range) {}

  final Name name;
  final List<NamedRelation> after = new ArrayList<>();
  final List<NamedRelation> endsAfter = new ArrayList<>();
  final List<BoxBuilder> children = new ArrayList<>();

  /** The children's indices, grouped by branch. A child outside any branch is a group of one. */
  final List<List<Integer>> branches = new ArrayList<>();

  @Nullable Expression when;
  @Nullable Trigger startsOn;
  @Nullable Range lasts;
  @Nullable Trigger stopsOn;
  @Nullable Expression repeats;
  @Nullable Trigger until;
  @Nullable Block onStart;
  @Nullable Block onStop;

  /** After a syntax error a clause may only seem to be missing, so that is not reported. */
  boolean hasSyntaxError;

  private final String kind;
  private final FindingList findings;
  private final Map<String, Span> clauses = new HashMap<>();

  BoxBuilder(String kind, Name name, FindingList findings) {
    this.kind = kind;
    this.name = name;
    this.findings = findings;
  }

  /** Returns the value of a clause, and reports an error if the box has that clause already. */
  <T> T once(String clause, Span span, T value) {
    Span first = clauses.putIfAbsent(clause, span);
    if (first != null) {
      error(span, "it has \"" + clause + "\" already, on line " + first.line());
    }
    return value;
  }

  void error(Span span, String cause) {
    findings.error(span, this + ": " + cause);
  }

  void warn(Span span, String cause) {
    findings.warning(span, this + ": " + cause);
  }

  void check() {
    after.forEach(wait -> check(wait.range, startsOn != null, "\"starts on\" and a trigger"));
    for (NamedRelation wait : endsAfter) {
      if (wait.range.flexible()) {
        error(spanOf(wait.range), "\"ends after\" takes a delay, not a range; \"lasts\" takes one");
      } else {
        check(wait.range, true, "");
      }
    }
    if (lasts != null) {
      check(lasts, stopsOn != null, "\"stops on\" and a trigger");
    }
    if (repeats instanceof Expression.Literal count
        && !(count.value() instanceof Value.Int whole && whole.value() > 0)) {
      error(count.span(), "\"repeats\" takes a whole number, 1 or more");
    }
    if (!hasSyntaxError) {
      checkUselessClauses();
    }
  }

  private void check(Range range, boolean interactive, String wanted) {
    if (range.flexible() && !interactive && !hasSyntaxError) {
      error(
          spanOf(range),
          "a range needs an interaction point: add " + wanted + ", or write one delay");
    }
    Extent max = range.max();
    if (range.min().written() < 0 || (max != null && max.written() < 0)) {
      error(spanOf(range), "a delay cannot be negative");
    } else if (max != null
        && (max.inBeats() == range.min().inBeats() || max.written() == 0)
        && range.min().written() > max.written()) {
      error(spanOf(range), "the minimum of this range is above its maximum");
    }
  }

  private void checkUselessClauses() {
    if (startsOn != null && after.stream().noneMatch(wait -> wait.range.flexible())) {
      warn(
          placeOf("starts on"),
          "it starts without waiting for this trigger; give it a range, as in \"after start [0 s, inf]\"");
    }
    if (stopsOn != null && lasts != null && !lasts.flexible() && endsAfter.isEmpty()) {
      warn(
          placeOf("stops on"),
          "it ends without waiting for this trigger; give it a range, as in \"lasts [0 s, inf]\"");
    }
    if (stopsOn != null && lasts != null && lasts.flexible() && !endsAfter.isEmpty()) {
      warn(
          endsAfter.get(0).point.span(),
          "\"ends after\" does nothing here: the box ends at its trigger, or at the maximum of \"lasts\"");
    }
    boolean endsAtOnce =
        lasts == null && stopsOn == null && endsAfter.isEmpty() && children.isEmpty();
    if (endsAtOnce && onStart != null && onStart.steps().stream().anyMatch(BoxBuilder::takesTime)) {
      warn(
          placeOf("on start"),
          "it ends as it starts, which aborts these actions; give it a \"lasts\"");
    }
  }

  private static boolean takesTime(Step step) {
    return (step.delay() != null && step.delay().written() != 0)
        || step.action() instanceof Action.Loop
        || step.action() instanceof Action.Curve
        || step.action() instanceof Action.Timeline;
  }

  private Span placeOf(String clause) {
    return clauses.getOrDefault(clause, name.span());
  }

  private static Span spanOf(Range range) {
    return range.min().amount().span();
  }

  @Override
  public String toString() {
    return kind + " " + FindingList.quoted(name.text());
  }
}
