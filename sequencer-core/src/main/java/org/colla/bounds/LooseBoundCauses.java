package org.colla.bounds;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.colla.tree.Box;

/** Lists the features of a timeline that can make its bounds wider than any real run. */
final class LooseBoundCauses {
  private final TempoMap tempoMap;
  private final Set<Box.Trigger> triggers = new HashSet<>();
  private final Set<String> found = new LinkedHashSet<>();

  private LooseBoundCauses(TempoMap tempoMap) {
    this.tempoMap = tempoMap;
  }

  /** Names the causes, or is empty if some run reaches each bound. */
  static Optional<String> about(Box timeline, TempoMap tempoMap) {
    LooseBoundCauses causes = new LooseBoundCauses(tempoMap);
    causes.search(timeline);
    return causes.found.isEmpty()
        ? Optional.empty()
        : Optional.of("has " + String.join(", ", causes.found));
  }

  private void search(Box box) {
    add(box.when() != null, "conditions");
    add(box.order().size() < box.children().size(), "branches");
    add(PointGraph.count(box) != 1, "repeats");
    for (Box.Trigger trigger : Arrays.asList(box.startsOn(), box.stopsOn(), box.until())) {
      if (trigger instanceof Box.Trigger.Condition) {
        found.add("conditions");
      } else {
        add(trigger != null && !triggers.add(trigger), "triggers that several points share");
      }
    }
    box.after().forEach(relation -> search(relation.range()));
    box.endsAfter().forEach(relation -> search(relation.range()));
    if (box.lasts() != null) {
      search(box.lasts());
    }
    box.children().forEach(this::search);
  }

  private void search(Box.Range range) {
    for (RangeEnd delay : List.of(RangeEnd.of(range.min()), RangeEnd.of(range.max()))) {
      add(delay.isComputed(), "computed delays");
      add(!delay.isComputed() && !tempoMap.isSteady(delay, 0, 0), "beats whose tempo is not known");
    }
  }

  private void add(boolean present, String cause) {
    if (present) {
      found.add(cause);
    }
  }
}
