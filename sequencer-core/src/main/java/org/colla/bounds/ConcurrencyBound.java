package org.colla.bounds;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.colla.tree.Box;

/** Computes two limits to how many boxes run at once: by their dates, and by their relations. */
final class ConcurrencyBound {
  private ConcurrencyBound() {}

  static int overlapping(List<Bounds.Dates> boxes) {
    NavigableMap<Double, Integer> changes = new TreeMap<>();
    for (Bounds.Dates box : boxes) {
      box.start().ifPresent(start -> changes.merge(start.earliest().value(), 1, Integer::sum));
      box.end().ifPresent(end -> changes.merge(end.latest().value(), -1, Integer::sum));
    }
    int running = 0;
    int most = 0;
    for (int change : changes.values()) {
      running += change;
      most = Math.max(most, running);
    }
    return most;
  }

  static int allowedBy(List<Box> timelines) {
    return timelines.stream().mapToInt(ConcurrencyBound::width).sum();
  }

  /** Counts a box and the lanes of its children. In a lane, each child waits for the one before. */
  private static int width(Box box) {
    List<Integer> lanes = new ArrayList<>();
    List<List<Integer>> lastInLane = new ArrayList<>();
    Map<Integer, Integer> laneEndedBy = new HashMap<>();
    for (List<Integer> branch : box.order()) {
      // Only one box of a branch plays, and only after what all of them wait for.
      Set<Integer> awaited = awaitedBy(box.children().get(branch.get(0)));
      branch.forEach(child -> awaited.retainAll(awaitedBy(box.children().get(child))));
      int lane =
          awaited.stream()
              .filter(laneEndedBy::containsKey)
              .map(laneEndedBy::get)
              .distinct()
              .filter(each -> awaited.containsAll(lastInLane.get(each)))
              .findFirst()
              .orElse(lanes.size());
      if (lane == lanes.size()) {
        lanes.add(0);
        lastInLane.add(List.of());
      }
      lastInLane.set(lane, branch).forEach(laneEndedBy::remove);
      for (int child : branch) {
        laneEndedBy.put(child, lane);
        lanes.set(lane, Math.max(lanes.get(lane), width(box.children().get(child))));
      }
    }
    return 1 + lanes.stream().mapToInt(Integer::intValue).sum();
  }

  private static Set<Integer> awaitedBy(Box box) {
    return box.after().stream()
        .filter(relation -> !relation.fromStart())
        .map(Box.Relation::box)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
