package org.colla.bounds;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.colla.bounds.Bounds.Between;
import org.colla.bounds.PointGraph.BoxPoints;
import org.colla.bounds.PointGraph.Cut;
import org.colla.text.Finding;
import org.colla.time.Seconds;
import org.colla.tree.Box;

/** Walks the boxes of timelines, and collects their bounds and the remarks about them. */
final class BoundsWalker {
  final List<Bounds.Dates> boxes = new ArrayList<>();
  final List<Bounds.Remark> remarks = new ArrayList<>();

  /** Adds a timeline that is reached between two dates, and returns when it can end. */
  Between timeline(Box timeline, Between reached, TempoMap tempoMap) {
    PointGraph graph = new PointGraph(tempoMap);
    BoxPoints points =
        graph.timeline(timeline, reached.earliest().value(), reached.latest().value());
    PointComparisons comparisons = new PointComparisons(tempoMap, graph.horizon);
    box(points, 0, new ArrayList<>(), comparisons);
    String cause =
        LooseBoundCauses.about(timeline, tempoMap)
            .orElse(comparisons.loose ? "is too intricate to search through" : "");
    if (!cause.isEmpty()) {
      note(
          "not-tight",
          timeline,
          cause + ": no run falls outside its bounds, but some may be out of reach");
    }
    if (cause.isEmpty() && comparisons.undecided) {
      note("not-tight", timeline, "is too intricate to prove that no window in it can be empty");
    }
    return between(points.end().earliest, points.end().latest);
  }

  private void box(BoxPoints points, int depth, List<Cut> cuts, PointComparisons comparisons) {
    Box box = points.box();
    Point start = points.start();
    if (!start.skip.isLive() || !comparisons.canStart(start, cuts)) {
      warn(
          "never-starts",
          box,
          "can never start: "
              + (start.skip.isLive()
                  ? "a box around it has always ended by then"
                  : "another box always wins the branch first"));
      never(box, depth);
      return;
    }
    double latestStart = comparisons.latestStart(start, cuts);
    double earliestEnd = points.end().earliest;
    for (Cut cut : cuts) {
      earliestEnd = Math.min(earliestEnd, Math.max(start.earliest, cut.point().earliest));
    }
    boxes.add(
        new Bounds.Dates(
            box.name(),
            depth,
            Optional.of(between(start.earliest, latestStart)),
            Optional.of(between(earliestEnd, comparisons.latestEnd(points, latestStart, cuts)))));
    remarkOnWindows(points, comparisons);
    remarkOnWaits(points, !cuts.isEmpty());
    List<Cut> inside = new ArrayList<>(cuts);
    if (points.cut() != null) {
      inside.add(points.cut());
    }
    Set<Integer> awaited = awaitedBy(box);
    for (int i = 0; i < points.children().size(); i++) {
      box(points.children().get(i), depth + 1, awaited.contains(i) ? cuts : inside, comparisons);
    }
  }

  /** The children that a box never cuts short, since it waits for their ends. */
  private static Set<Integer> awaitedBy(Box box) {
    return box.endsAfter().stream()
        .filter(relation -> !relation.fromStart() && box.stopsOn() == null)
        .map(Box.Relation::box)
        .collect(Collectors.toSet());
  }

  private void never(Box box, int depth) {
    boxes.add(new Bounds.Dates(box.name(), depth, Optional.empty(), Optional.empty()));
    box.children().forEach(child -> never(child, depth + 1));
  }

  private void remarkOnWindows(BoxPoints points, PointComparisons comparisons) {
    Box box = points.box();
    boolean startsEmpty =
        box.after().stream().anyMatch(relation -> relation.range().flexible())
            && comparisons.canBeEmpty(points.start());
    Cut end = points.cut();
    if (startsEmpty
        || (box.hasFlexibleEnd() && end != null && comparisons.canBeEmpty(end.point()))) {
      warn(
          "empty-window",
          box,
          "can have an empty window: a maximum can come before the last minimum, and its trigger is then never heard");
    }
  }

  private void remarkOnWaits(BoxPoints points, boolean mayBeCut) {
    Box box = points.box();
    String limit = mayBeCut ? ", but for the end of a box around it" : "";
    Bounds.Dates dates = boxes.get(boxes.size() - 1);
    if (dates.start().orElseThrow().latest().isNever() && points.start().unbounded) {
      note("unbounded-wait", box, "waits with no bound for its trigger to start" + limit);
    }
    boolean endless =
        (box.hasFlexibleEnd() && (box.lasts() == null || box.lasts().max() == null))
            || PointGraph.count(box) == Double.POSITIVE_INFINITY;
    if (endless && dates.end().orElseThrow().latest().isNever()) {
      note("unbounded-wait", box, "waits with no bound for its trigger to end" + limit);
    }
  }

  void note(String kind, Box box, String what) {
    remarks.add(new Bounds.Remark(kind, Finding.note(box.name().span(), about(box, what))));
  }

  private void warn(String kind, Box box, String what) {
    remarks.add(new Bounds.Remark(kind, Finding.warning(box.name().span(), about(box, what))));
  }

  private static String about(Box box, String what) {
    return "box \"" + box.name().text() + "\" " + what;
  }

  private static Between between(double earliest, double latest) {
    return new Between(rounded(earliest), rounded(latest));
  }

  private static Seconds rounded(double date) {
    return new Seconds(Math.rint(date * 1e6) / 1e6);
  }
}
