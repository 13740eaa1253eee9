package org.colla.bounds;

import java.util.List;
import java.util.stream.Stream;
import org.colla.bounds.PointGraph.Cut;

/** Compares points: a start with the ends of enclosing boxes, or a maximum with a minimum. */
final class PointComparisons {
  /** Enough bisection steps to narrow any range of dates to far less than an instant. */
  private static final int HALVINGS = 60;

  private final TempoMap tempoMap;
  private final DeadlineSearch deadlineSearch;
  private final double horizon;

  /** Whether a search gave up, so that a bound may be wider than needed. */
  boolean loose;

  boolean undecided;

  PointComparisons(TempoMap tempoMap, double horizon) {
    this.tempoMap = tempoMap;
    this.horizon = horizon;
    deadlineSearch = new DeadlineSearch(tempoMap);
  }

  boolean canStart(Point start, List<Cut> cuts) {
    deadlineSearch.addBudget();
    // If the box starts when every trigger comes at once, no search is needed.
    return cuts.stream().allMatch(cut -> leavesTime(cut, cut.point().earliest, start.earliest))
        || canStartAt(start, start.earliest, cuts);
  }

  /** Call this only if {@link #canStart} is true. */
  double latestStart(Point start, List<Cut> cuts) {
    double bound = start.latest;
    for (Cut cut : cuts) {
      bound = Math.min(bound, cut.point().latest);
    }
    double early = start.earliest;
    double late = Math.min(bound, horizon);
    if (cuts.isEmpty()
        || (bound == start.latest && Double.isFinite(bound) && canStartAt(start, bound, cuts))
        || canStartAt(start, Math.max(early, late - 2 * Point.SLACK), cuts)) {
      return Math.max(early, bound);
    }
    for (int i = 0; i < HALVINGS && late - early > Point.SLACK / 100; i++) {
      double middle = (early + late) / 2;
      if (canStartAt(start, middle, cuts)) {
        early = middle;
      } else {
        late = middle;
      }
    }
    return late;
  }

  double latestEnd(PointGraph.BoxPoints points, double latestStart, List<Cut> cuts) {
    if (cuts.isEmpty()) {
      return Math.max(latestStart, points.end().latest);
    }
    List<Point> ends =
        Stream.concat(Stream.of(points.end()), cuts.stream().map(Cut::point)).toList();
    loose |= !deadlineSearch.search(points.start(), latestStart, ends);
    return Math.max(
        latestStart, ends.stream().mapToDouble(deadlineSearch::dateOf).min().orElseThrow());
  }

  /** Whether a maximum can come before the last minimum. False also if the search gives up. */
  boolean canBeEmpty(Point point) {
    if (!point.exact) {
      undecided |= point.edges.size() > 1;
      return false;
    }
    List<Point> awaited = point.edges.stream().map(Point.Edge::from).toList();
    for (Point.Edge edge : point.edges) {
      Point from = edge.from();
      double closing = tempoMap.soonest(from.earliest, edge.max()) + Point.SLACK;
      if (closing < point.latestOpening) {
        if (!deadlineSearch.search(from, from.earliest, awaited)) {
          undecided = true;
        } else if (closing < deadlineSearch.openingOf(point)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean canStartAt(Point start, double date, List<Cut> cuts) {
    loose |= !deadlineSearch.search(start, date, cuts.stream().map(Cut::point).toList());
    return cuts.stream().allMatch(cut -> leavesTime(cut, deadlineSearch.dateOf(cut.point()), date));
  }

  private static boolean leavesTime(Cut cut, double end, double start) {
    return end - start > (cut.inclusive() ? -1 : 1) * Point.SLACK / 10;
  }
}
