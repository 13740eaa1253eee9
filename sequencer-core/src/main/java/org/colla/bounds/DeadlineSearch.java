package org.colla.bounds;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Finds how late some points can come, in the runs in which another point meets a deadline.
 *
 * <p>Two points that wait for the same trigger move together, so their bounds alone do not give the
 * gap between them. Given two runs, taking the later date for each point gives a possible run too.
 * So a deadline has one latest run. To find it, carry the deadline back through the minimums, and
 * let every other point wait as long as it can. Moving a deadline later delays no point by more
 * than that move, so the gap is widest at the earliest deadline.
 */
final class DeadlineSearch {
  /** A visited point. Its date is first its deadline, and then the date at which it comes. */
  private static final class Visit {
    final Point point;
    double date = Double.POSITIVE_INFINITY;

    Visit(Point point) {
      this.point = point;
    }
  }

  /** How many more edges may be visited for each box. The limit keeps the search linear. */
  private static final int BUDGET_PER_BOX = 100;

  private final TempoMap tempoMap;
  private NavigableMap<Integer, Visit> visits = new TreeMap<>();
  private long budget = 2_000_000;

  DeadlineSearch(TempoMap tempoMap) {
    this.tempoMap = tempoMap;
  }

  void addBudget() {
    budget += BUDGET_PER_BOX;
  }

  /**
   * Finds the latest run in which {@code limited} meets the deadline, for {@link #dateOf} to read.
   * Returns false if it gives up. The dates are then the latest of any run.
   */
  boolean search(Point limited, double deadline, List<Point> asked) {
    visits = new TreeMap<>();
    if (limited.isFixed() || deadline >= limited.latest) {
      return true;
    }
    if (budget < 0) {
      return false;
    }
    budget -= asked.size();
    asked.forEach(point -> visit(point, Double.POSITIVE_INFINITY));
    visit(limited, deadline);
    // Stop where all paths back meet in one point: earlier points shift them all equally.
    Visit visit = visits.lastEntry().getValue();
    while (visits.lowerKey(visit.point.rank) != null) {
      if (!visit.point.exact || budget < 0) {
        visits.clear();
        return false;
      }
      budget -= visit.point.edges.size();
      for (Point.Edge edge : visit.point.edges) {
        RangeEnd min = edge.min();
        visit(edge.from(), min == null ? Double.POSITIVE_INFINITY : visit.date - length(edge, min));
      }
      visit = visits.lowerEntry(visit.point.rank).getValue();
    }
    visit.date = Math.min(visit.date, visit.point.latest);
    for (Visit next : visits.tailMap(visit.point.rank, false).values()) {
      next.date = Math.min(next.date, latest(next.point));
    }
    return true;
  }

  double dateOf(Point point) {
    Visit visit = visits.get(point.rank);
    return visit == null ? point.latest : visit.date;
  }

  /** The date at which the last of a point's relations reaches its minimum. */
  double openingOf(Point point) {
    double opening = 0;
    for (Point.Edge edge : point.edges) {
      RangeEnd min = edge.min();
      opening = min == null ? opening : Math.max(opening, dateOf(edge.from()) + length(edge, min));
    }
    return opening;
  }

  private double latest(Point point) {
    double closing = Double.POSITIVE_INFINITY;
    for (Point.Edge edge : point.edges) {
      closing = Math.min(closing, dateOf(edge.from()) + length(edge, edge.max()));
    }
    return Math.max(openingOf(point), closing);
  }

  private void visit(Point point, double deadline) {
    if (!point.isFixed()) {
      Visit visit = visits.computeIfAbsent(point.rank, unused -> new Visit(point));
      visit.date = Math.min(visit.date, deadline);
    }
  }

  private double length(Point.Edge edge, RangeEnd delay) {
    return tempoMap.soonest(edge.from().earliest, delay) - edge.from().earliest;
  }
}
