package org.colla.bounds;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The start or the end of a box, as it would come if no box around it ended first. It lies between
 * the last minimum of its edges and, if that is later, their first maximum.
 */
final class Point {
  /** Half an instant: dates that differ by less are one. */
  static final double SLACK = 5e-7;

  /**
   * A relation.
   *
   * @param min null if it only sets a maximum
   */
  record Edge(Point from, @Nullable RangeEnd min, RangeEnd max, SkipAnalysis skip) {}

  /** Above the rank of all that it waits for. */
  final int rank;

  final List<Edge> edges;
  double earliest;
  double latest;

  /** The latest date of its last minimum. */
  double latestOpening;

  SkipAnalysis skip = SkipAnalysis.SURE;

  /** Whether its edges tell the whole truth: none may be skipped, and each has one length. */
  boolean exact;

  /** Whether it may have to wait for a box to start, in its own instant. */
  boolean followsStart;

  /** Whether no maximum, of its own or of a rival, ever ends its wait. */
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
