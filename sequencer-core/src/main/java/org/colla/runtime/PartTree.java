package org.colla.runtime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The running parts, by the names that {@code abort} knows them by. */
final class PartTree {
  static final String TOO_MANY =
      "this needs more than " + RunLimits.PARTS + " parts running at once";

  /** A name outlasts its parts, until played text has brought in this many. */
  private static final int NAMES_KEPT = 10_000;

  private static final int CROWD = 500_000;

  private final Map<String, Set<Part>> named = new HashMap<>();
  private final Map<Seat, Part> exclusive = new HashMap<>();
  private final Run run;
  private int size;
  private int piled;
  private int pruneAt = NAMES_KEPT;

  /** What one exclusive instance holds: its action, in one actor. */
  private record Seat(int place, long actor) {}

  PartTree(Run run) {
    this.run = run;
  }

  /** Abort handlers are let in beyond the limits, since it is they that make room. */
  void admit(Part part) {
    if (!run.faults.isBusy()) {
      if (size >= run.state.mostParts) {
        run.faults.end(
            CulpritFinder.heaviest(run.root, each -> 1),
            size >= RunLimits.PARTS
                ? TOO_MANY
                : "this needs more parts at once than Java's heap holds");
      } else if (part.piled && piled >= RunLimits.PILED_PARTS) {
        run.faults.end(
            CulpritFinder.heaviest(run.root, each -> each.piled ? 1 : 0),
            "this keeps starting parts that do not end: more than "
                + RunLimits.PILED_PARTS
                + " are running");
      }
    }
    if (size == CROWD && run.state.mostParts == RunLimits.PARTS) {
      run.faults.expectTheWorst();
    }
    size++;
    piled += part.piled ? 1 : 0;
  }

  int size() {
    return size;
  }

  void enrol(Part part) {
    for (String name : namesOf(part)) {
      named.computeIfAbsent(name, unused -> new LinkedHashSet<>()).add(part);
    }
    if (named.size() > pruneAt) {
      named.values().removeIf(Set::isEmpty);
      pruneAt = NAMES_KEPT + 2 * named.size();
    }
  }

  void dismiss(Part part) {
    size--;
    piled -= part.piled ? 1 : 0;
    for (String name : namesOf(part)) {
      Set<Part> parts = named.get(name);
      if (parts != null) {
        parts.remove(part);
      }
    }
  }

  /** The parts with a label, or the instances of a process; oldest first. */
  List<Part> named(String name) {
    return new ArrayList<>(named.getOrDefault(name, Set.of()));
  }

  Set<String> names() {
    return new TreeSet<>(named.keySet());
  }

  /** Aborts the last instance of the action at a place, and puts this one in its seat. */
  void seatAlone(Part part, int place) {
    Actor actor = Actor.around(part.env);
    Seat seat = new Seat(place, actor == null ? 0 : actor.serial());
    Part last = exclusive.put(seat, part);
    part.whenGone(() -> exclusive.remove(seat, part));
    if (last != null) {
      Abort.abort(last, true, part);
    }
  }

  private static List<String> namesOf(Part part) {
    UserProcess proc = part.process();
    if (proc == null) {
      return part.attributes.labels();
    }
    List<String> names = new ArrayList<>(part.attributes.labels());
    names.add(proc.name());
    return names;
  }
}
