package org.colla.runtime.guard;

import java.util.HashMap;
import java.util.Map;
import org.colla.agenda.Agenda;
import org.colla.runtime.base.RunLimits;
import org.colla.runtime.machine.Part;
import org.jspecify.annotations.Nullable;

/** Counts the runaways of one instant, since ending very many one by one would stall the piece. */
final class RunawayCounter {
  private final Map<Part, Integer> below = new HashMap<>();
  private final Agenda agenda;
  private long instant;

  RunawayCounter(Agenda agenda) {
    this.agenda = agenda;
  }

  /** Notes a runaway, and returns the lowest part that now has too many below it, if any. */
  @Nullable Part note(Part runaway) {
    if (instant != agenda.instant()) {
      instant = agenda.instant();
      below.clear();
    }
    for (Part above = runaway.parent();
        above != null && !CulpritFinder.isTopLevel(above);
        above = above.parent()) {
      if (below.merge(above, 1, Integer::sum) >= RunLimits.RUNAWAYS_BELOW) {
        below.clear();
        return above;
      }
    }
    return null;
  }
}
