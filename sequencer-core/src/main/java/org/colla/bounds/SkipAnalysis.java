package org.colla.bounds;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a box plays or is skipped, given that the enclosing box leaves it time.
 *
 * @param arm the box of a branch that this one plays with, and never without
 * @param firstSkip the earliest date at which it may be skipped
 * @param lastSkip the latest date at which it may be skipped
 */
record SkipAnalysis(Kind kind, @Nullable Arm arm, double firstSkip, double lastSkip) {
  static final SkipAnalysis SURE =
      new SkipAnalysis(Kind.SURE, null, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  enum Kind {
    SURE,
    MAYBE,
    NEVER
  }

  /** One of the {@code of} boxes that share a branch number. Exactly one of them plays. */
  record Arm(int branch, int index, int of) {}

  /** Analyses a point, which is skipped only if every point that it waits for is skipped. */
  static SkipAnalysis after(List<Point.Edge> edges) {
    List<SkipAnalysis> live =
        edges.stream().map(Point.Edge::skip).filter(SkipAnalysis::isLive).toList();
    if (live.contains(SURE) || !wholeBranches(edges).isEmpty()) {
      return SURE;
    }
    Arm arm = live.isEmpty() ? null : live.get(0).arm;
    return new SkipAnalysis(
        live.isEmpty() ? Kind.NEVER : Kind.MAYBE,
        live.stream().allMatch(skip -> Objects.equals(skip.arm, arm)) ? arm : null,
        edges.stream().mapToDouble(edge -> edge.skip().firstSkip).max().orElseThrow(),
        edges.stream().mapToDouble(edge -> edge.skip().lastSkip).max().orElseThrow());
  }

  /** Finds the branches that lead here whichever box wins, and groups their edges by box. */
  static List<Collection<List<Point.Edge>>> wholeBranches(List<Point.Edge> edges) {
    Map<Integer, Map<Arm, List<Point.Edge>>> branches = new LinkedHashMap<>();
    for (Point.Edge edge : edges) {
      Arm arm = edge.skip().arm;
      if (arm != null) {
        branches
            .computeIfAbsent(arm.branch, unused -> new LinkedHashMap<>())
            .computeIfAbsent(arm, unused -> new ArrayList<>())
            .add(edge);
      }
    }
    return branches.values().stream()
        .filter(arms -> arms.size() == arms.keySet().iterator().next().of)
        .map(Map::values)
        .toList();
  }

  /** Limits the starts of a branch's boxes to the latest start of the first that surely plays. */
  static void settleBranch(List<Point> starts) {
    var sure = starts.stream().filter(start -> start.skip.equals(SURE)).toList();
    double deadline =
        sure.stream().mapToDouble(start -> start.latest).min().orElse(Double.POSITIVE_INFINITY);
    double first = starts.stream().mapToDouble(start -> start.earliest).min().orElseThrow();
    Predicate<Point> mayWin =
        start -> start.skip.isLive() && start.earliest <= deadline + Point.SLACK;
    boolean hasDefault = sure.stream().anyMatch(start -> !start.unbounded);
    int contenders = (int) starts.stream().filter(mayWin).count();
    for (int i = 0; i < starts.size(); i++) {
      Point start = starts.get(i);
      start.unbounded &= !hasDefault;
      boolean live = mayWin.test(start);
      if (contenders > 1 || !live) {
        start.skip =
            new SkipAnalysis(
                live ? Kind.MAYBE : Kind.NEVER,
                live && !sure.isEmpty() ? new Arm(starts.get(0).rank, i, contenders) : null,
                Math.min(start.skip.firstSkip, first),
                Math.min(deadline, Math.max(start.skip.lastSkip, start.latest)));
        start.latest = Math.max(start.earliest, Math.min(start.latest, deadline));
        start.exact = false;
      }
    }
  }

  boolean isLive() {
    return kind != Kind.NEVER;
  }

  /** Adds a condition that is tested between these dates, and may skip the box. */
  SkipAnalysis orSkipped(double earliest, double latest) {
    return isLive()
        ? new SkipAnalysis(
            Kind.MAYBE, null, Math.min(firstSkip, earliest), Math.max(lastSkip, latest))
        : this;
  }
}
