package org.colla.bounds;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The start or the end of a box, ignoring that an enclosing box may end first. It comes no sooner
 * than the last minimum of its edges, and no later than that or their first maximum.
 */
final class Point {
  /** Half an instant. Dates that differ by less count as equal. */
  static final double SLACK = 5e-7;

  /** A relation to an earlier point. The minimum is null if it only sets a maximum. */
  record Edge(Point from, @Nullable RangeEnd min, RangeEnd max, SkipAnalysis skip) {}

  /** Higher than the rank of every point that this one waits for. */
  final int rank;

  final List<Edge> edges;
  double earliest;
  double latest;

  /** The latest date of its last minimum. */
  double latestOpening;

  SkipAnalysis skip = SkipAnalysis.SURE;

  /** Whether the edges give its dates exactly: none may be skipped, and each has one length. */
  boolean exact;

  /** Whether it may come in the same instant as a box's start that it waits for. */
  boolean followsStart;

  /** Whether no maximum ends its wait: neither its own, nor that of another box in its branch. */
  boolean unbounded;

  Point(int rank, double earliest, double latest) {
    this.rank = rank;
    this.earliest = earliest;
    this.latest = latest;
    edges = List.of();
  }

  Point(int rank, List<Edge> edges, TempoMap tempoMap) {
    this.rank = rank;
    this.edges = edges;
    skip = SkipAnalysis.after(edges);
    boundEarliest(tempoMap);
    boundLatest(tempoMap);
    exact =
        edges.stream()
            .allMatch(edge -> edge.skip.equals(SkipAnalysis.SURE) && isSteady(edge, tempoMap));
    unbounded = edges.stream().allMatch(edge -> edge.max.isEndless());
    followsStart = edges.stream().anyMatch(edge -> edge.from.followsStart && edge.max.mayBeNone());
  }

  boolean isFixed() {
    return latest - earliest < SLACK;
  }

  /** Whether an edge counts in every run in which this point comes. */
  private boolean holds(Edge edge) {
    return edge.skip.equals(SkipAnalysis.SURE) || (skip.arm() != null && edge.skip.isLive());
  }

  private void boundEarliest(TempoMap tempoMap) {
    double firstLive = Double.POSITIVE_INFINITY;
    for (Edge edge : edges) {
      double opening = soonest(edge, tempoMap);
      if (edge.skip.isLive()) {
        firstLive = Math.min(firstLive, opening);
      }
      earliest =
          Math.max(earliest, holds(edge) ? opening : Math.min(opening, edge.skip.firstSkip()));
    }
    earliest = skip.isLive() ? Math.max(earliest, firstLive) : earliest;
    for (Collection<List<Edge>> arms : SkipAnalysis.wholeBranches(edges)) {
      double quickestArm = Double.POSITIVE_INFINITY;
      for (List<Edge> arm : arms) {
        double opening =
            arm.stream().mapToDouble(edge -> soonest(edge, tempoMap)).max().orElseThrow();
        quickestArm = Math.min(quickestArm, opening);
      }
      earliest = Math.max(earliest, quickestArm);
    }
  }

  private void boundLatest(TempoMap tempoMap) {
    double firstSureMaximum = Double.POSITIVE_INFINITY;
    double lastMaximum = 0;
    for (Edge edge : edges) {
      if (!holds(edge)) {
        latestOpening = Math.max(latestOpening, edge.skip.lastSkip());
      }
      if (edge.skip.isLive()) {
        double max = tempoMap.latest(edge.from.latest, edge.max);
        firstSureMaximum = holds(edge) ? Math.min(firstSureMaximum, max) : firstSureMaximum;
        lastMaximum = Math.max(lastMaximum, max);
        if (edge.min != null) {
          latestOpening = Math.max(latestOpening, tempoMap.latest(edge.from.latest, edge.min));
        }
      }
    }
    latest = Math.max(latestOpening, Math.min(firstSureMaximum, lastMaximum));
  }

  private static double soonest(Edge edge, TempoMap tempoMap) {
    return edge.min == null ? 0 : tempoMap.soonest(edge.from.earliest, edge.min);
  }

  private static boolean isSteady(Edge edge, TempoMap tempoMap) {
    return tempoMap.isSteady(edge.max, edge.from.earliest, edge.from.latest)
        && (edge.min == null || tempoMap.isSteady(edge.min, edge.from.earliest, edge.from.latest));
  }
}
