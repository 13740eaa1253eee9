package org.colla.bounds;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * How late some points can be, in the runs in which another comes by a given date.
 *
 * <p>Two points that wait for the same trigger move together, so their bounds alone say nothing of
 * the gap between them. But of any two runs, the one that takes the later date for each point is a
 * run too. So there is one latest run under a deadline: carry the deadline back through the
 * minimums, and let all else wait as long as it can. And a later deadline delays no point by more
 * than it was moved, so the gap is widest when the deadline is earliest.
 */
final class DeadlineSearch {
  /** A point on the way, with the date that it must come by, and then the date that it comes at. */
  private static final class Visit {
    final Point point;
    double date = Double.POSITIVE_INFINITY;

    Visit(Point point) {
      this.point = point;
    }
  }

  /** What each box adds to the edges that may be visited, which keeps the whole linear. */
  private static final int BUDGET_PER_BOX = 100;

  private final TempoMap tempoMap;
  private NavigableMap<Integer, Visit> visits = new TreeMap<>();
  private long budget = 2_000_000;

  DeadlineSearch(TempoMap tempoMap) {
    this.tempoMap = tempoMap;
  }

  /** Begins the questions about one more box. */
  void addBudget() {
    budget += BUDGET_PER_BOX;
  }

  /**
   * Works out that run, for {@link #dateOf} to tell of these points. If it gives up, it answers
   * false, and their dates are the latest of any run.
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
    // Where all the ways back have met in one point, what lies before it moves them all alike.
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

  /** When the last of a point's relations reaches its minimum. */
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
