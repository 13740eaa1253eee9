package org.colla.bounds;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.colla.bounds.Bounds.Between;
import org.colla.bounds.PointGraph.Cut;
import org.colla.bounds.PointGraph.Laid;
import org.colla.text.Finding;
import org.colla.time.Seconds;
import org.colla.tree.Box;

/** Goes through the boxes of timelines, and gathers their dates and what there is to say. */
final class BoundsWalker {
  final List<Bounds.Dates> boxes = new ArrayList<>();
  final List<Bounds.Remark> remarks = new ArrayList<>();

  /** Answers with when it ends. */
  Between timeline(Box timeline, Between reached, TempoMap tempoMap) {
    PointGraph graph = new PointGraph(tempoMap);
    Laid laid = graph.timeline(timeline, reached.earliest().value(), reached.latest().value());
    Overlaps overlaps = new Overlaps(tempoMap, graph.horizon);
    box(laid, 0, new ArrayList<>(), overlaps);
    String doubt =
        LooseBoundCauses.about(timeline, tempoMap)
            .orElse(overlaps.loose ? "is too intricate to search through" : "");
    if (!doubt.isEmpty()) {
      note(
          "not-tight",
          timeline,
          doubt + ": no run falls outside its bounds, but some may be out of reach");
    }
    if (doubt.isEmpty() && overlaps.undecided) {
      note("not-tight", timeline, "is too intricate to prove that no window in it can be empty");
    }
    return between(laid.end().earliest, laid.end().latest);
  }

  private void box(Laid laid, int depth, List<Cut> cuts, Overlaps overlaps) {
    Box box = laid.box();
    Point start = laid.start();
    if (!start.skipAnalysis.isLive() || !overlaps.canStart(start, cuts)) {
      warn(
          "never-starts",
          box,
          "can never start: "
              + (start.skipAnalysis.isLive()
                  ? "a box around it has always ended by then"
                  : "another box always wins the branch first"));
      never(box, depth);
      return;
    }
    double latestStart = overlaps.latestStart(start, cuts);
    double earliestEnd = laid.end().earliest;
    for (Cut cut : cuts) {
      earliestEnd = Math.min(earliestEnd, Math.max(start.earliest, cut.point().earliest));
    }
    boxes.add(
        new Bounds.Dates(
            box.name(),
            depth,
            Optional.of(between(start.earliest, latestStart)),
            Optional.of(between(earliestEnd, overlaps.latestEnd(laid, latestStart, cuts)))));
    remarkOnWindows(laid, overlaps);
    remarkOnWaits(laid, !cuts.isEmpty());
    List<Cut> inside = new ArrayList<>(cuts);
    if (laid.cut() != null) {
      inside.add(laid.cut());
    }
    Set<Integer> awaited = awaitedBy(box);
    for (int i = 0; i < laid.children().size(); i++) {
      box(laid.children().get(i), depth + 1, awaited.contains(i) ? cuts : inside, overlaps);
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

  private void remarkOnWindows(Laid laid, Overlaps overlaps) {
    Box box = laid.box();
    boolean startsEmpty =
        box.after().stream().anyMatch(relation -> relation.range().flexible())
            && overlaps.canBeEmpty(laid.start());
    Cut end = laid.cut();
    if (startsEmpty || (box.hasFlexibleEnd() && end != null && overlaps.canBeEmpty(end.point()))) {
      warn(
          "empty-window",
          box,
          "can have an empty window: a maximum can come before the last minimum, and its trigger is then never heard");
    }
  }

  private void remarkOnWaits(Laid laid, boolean mayBeCut) {
    Box box = laid.box();
    String limit = mayBeCut ? ", but for the end of a box around it" : "";
    Bounds.Dates dates = boxes.get(boxes.size() - 1);
    if (dates.start().orElseThrow().latest().isNever() && laid.start().patient) {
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
