package org.colla.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.colla.bounds.Point.Edge;
import org.colla.tree.Box;
import org.colla.tree.Extent;
import org.jspecify.annotations.Nullable;

/** Builds the points of one timeline, each after the points that it waits for. */
final class PointGraph {
  /**
   * The points of a box.
   *
   * @param cut the end of a pass, if that can come while children are still to play
   * @param children in the order of the text
   */
  record BoxPoints(Box box, Point start, Point end, @Nullable Cut cut, List<BoxPoints> children) {}

  /** A box's end that stops its children. If inclusive, a child due in that instant may start. */
  record Cut(Point point, boolean inclusive) {}

  private final TempoMap tempoMap;

  /** The shortest and the longest pass of each box that repeats. */
  private final IdentityHashMap<Box, Point> passes;

  /** Whether this graph only measures a pass, and so can skip the inside of repeating boxes. */
  private final boolean measuring;

  private int ranks;

  /** The sum of all finite delays. After this date only endless waits can still be open. */
  double horizon;

  PointGraph(TempoMap tempoMap) {
    this(tempoMap, new IdentityHashMap<>(), false);
  }

  private PointGraph(TempoMap tempoMap, IdentityHashMap<Box, Point> passes, boolean measuring) {
    this.tempoMap = tempoMap;
    this.passes = passes;
    this.measuring = measuring;
  }

  BoxPoints timeline(Box box, double earliest, double latest) {
    horizon = 1 + (Double.isFinite(latest) ? latest : earliest);
    return box(box, start(box, new Point(ranks++, earliest, latest), List.of()));
  }

  private Point start(Box box, Point around, List<BoxPoints> siblings) {
    Point start = point(edges(box.after(), around, siblings));
    start.followsStart = true;
    if (box.when() != null || Double.isNaN(count(box))) {
      start.skip = start.skip.orSkipped(start.earliest, start.latest);
    }
    return start;
  }

  private BoxPoints box(Box box, Point start) {
    double count = count(box);
    if (count == 1) {
      return pass(box, start);
    }
    Point length = passLength(box);
    double most = Double.isNaN(count) ? Double.POSITIVE_INFINITY : count;
    double fewest = box.until() == null && !Double.isNaN(count) ? count : 1;
    Point end = later(start, fewest * length.earliest, times(most, length.latest));
    end.followsStart = true;
    if (measuring) {
      return new BoxPoints(box, start, end, null, List.of());
    }
    BoxPoints anyPass = pass(box, later(start, 0, times(most - 1, length.latest)));
    return new BoxPoints(box, start, end, anyPass.cut, anyPass.children);
  }

  private Point passLength(Box box) {
    Point length = passes.get(box);
    if (length == null) {
      length = new PointGraph(tempoMap.anywhere(), passes, true).pass(box, new Point(-1, 0, 0)).end;
      passes.put(box, length);
    }
    return length;
  }

  private BoxPoints pass(Box box, Point start) {
    List<BoxPoints> children = children(box, start);
    Box.Range lasts = box.lasts();
    RangeEnd least = lasts == null ? RangeEnd.NONE : RangeEnd.of(lasts.min());
    Point end;
    if (box.hasFlexibleEnd()) {
      end = point(List.of(sure(start, least, RangeEnd.of(lasts == null ? null : lasts.max()))));
      return new BoxPoints(box, start, end, new Cut(end, false), children);
    }
    Point rigid = rigidEnd(box, start, children);
    boolean inclusive =
        !rigid.skip.equals(SkipAnalysis.SURE)
            || rigid.edges.stream()
                .anyMatch(
                    edge ->
                        edge.from() != start && edge.from().followsStart && edge.max().mayBeNone());
    end =
        box.stopsOn() == null
            ? rigid
            : point(
                List.of(sure(start, least, RangeEnd.ENDLESS), sure(rigid, null, RangeEnd.NONE)));
    boolean cuts = lasts != null || !box.endsAfter().isEmpty() || box.stopsOn() != null;
    return new BoxPoints(box, start, end, cuts ? new Cut(end, inclusive) : null, children);
  }

  private List<BoxPoints> children(Box box, Point start) {
    List<BoxPoints> children = Arrays.asList(new BoxPoints[box.children().size()]);
    for (List<Integer> branch : box.order()) {
      List<Point> starts =
          branch.stream().map(i -> start(box.children().get(i), start, children)).toList();
      if (branch.size() > 1) {
        SkipAnalysis.settleBranch(starts);
      }
      for (int i = 0; i < branch.size(); i++) {
        children.set(branch.get(i), box(box.children().get(branch.get(i)), starts.get(i)));
      }
    }
    return children;
  }

  private Point rigidEnd(Box box, Point start, List<BoxPoints> children) {
    List<Edge> edges = edges(box.endsAfter(), start, children);
    if (box.lasts() != null) {
      RangeEnd lasts = RangeEnd.of(box.lasts().min());
      edges.add(sure(start, lasts, lasts));
    }
    if (edges.isEmpty()) {
      return lastChildsEnd(start, children);
    }
    Point end = point(edges);
    if (!end.skip.equals(SkipAnalysis.SURE)) {
      // If all its relations are skipped, the box ends as if it had none.
      Point instead = lastChildsEnd(start, children);
      end.earliest = Math.min(end.earliest, instead.earliest);
      end.latest = Math.max(end.latest, instead.latest);
      end.followsStart = true;
    }
    return end;
  }

  private Point lastChildsEnd(Point start, List<BoxPoints> children) {
    List<Edge> edges = new ArrayList<>();
    children.forEach(
        child -> edges.add(new Edge(child.end, RangeEnd.NONE, RangeEnd.NONE, child.start.skip)));
    if (edges.isEmpty() || !SkipAnalysis.after(edges).equals(SkipAnalysis.SURE)) {
      edges.add(sure(start, RangeEnd.NONE, RangeEnd.NONE));
    }
    return point(edges);
  }

  private static List<Edge> edges(
      List<Box.Relation> relations, Point around, List<BoxPoints> boxes) {
    List<Edge> edges = new ArrayList<>(relations.size());
    for (Box.Relation relation : relations) {
      RangeEnd min = RangeEnd.of(relation.range().min());
      RangeEnd max = RangeEnd.of(relation.range().max());
      if (relation.box() == Box.Relation.AROUND) {
        edges.add(sure(around, min, max));
      } else {
        BoxPoints from = boxes.get(relation.box());
        edges.add(
            new Edge(relation.fromStart() ? from.start : from.end, min, max, from.start.skip));
      }
    }
    return edges;
  }

  private Point later(Point from, double least, double most) {
    return point(List.of(sure(from, RangeEnd.seconds(least), RangeEnd.seconds(most))));
  }

  private Point point(List<Edge> edges) {
    for (Edge edge : edges) {
      for (RangeEnd delay : Arrays.asList(edge.min(), edge.max())) {
        double length = delay == null ? 0 : tempoMap.anyLength(delay);
        horizon += Double.isFinite(length) ? length : 0;
      }
    }
    return new Point(ranks++, edges, tempoMap);
  }

  private static Edge sure(Point from, @Nullable RangeEnd min, RangeEnd max) {
    return new Edge(from, min, max, SkipAnalysis.SURE);
  }

  /** The most passes that a box makes, or NaN if the score computes the count. */
  static double count(Box box) {
    if (box.repeats() == null) {
      return box.until() == null ? 1 : Double.POSITIVE_INFINITY;
    }
    return new Extent(box.repeats(), Extent.Unit.TIMES).written();
  }

  private static double times(double count, double length) {
    return length == 0 ? 0 : count * length;
  }
}
