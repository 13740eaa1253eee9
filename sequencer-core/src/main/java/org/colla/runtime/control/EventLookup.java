package org.colla.runtime.control;

import org.colla.runtime.base.Atoms;
import org.colla.runtime.base.Hints;
import org.colla.runtime.machine.Run;
import org.colla.score.Event;
import org.colla.score.Score;
import org.colla.time.Beats;
import org.colla.value.Fault;
import org.colla.value.Value;
import org.colla.value.Values;

/** Finds the event that a command means. */
final class EventLookup {
  private EventLookup() {}

  /** Finds an event by its number or its label. */
  static Event event(Score score, Value where) {
    if (Values.isText(where)) {
      return labelled(score, where);
    }
    // Pure Data sends every number as a float.
    double number = Atoms.finite(where);
    if (number != Math.rint(number) || number < 1 || number > score.size()) {
      String written =
          number == Math.rint(number) ? Long.toString((long) number) : Values.text(where);
      throw new Fault("there is no event " + written + ": the score has " + score.size());
    }
    return score.event((int) number);
  }

  static Event labelled(Score score, Value label) {
    String name = Values.text(label);
    return score
        .labelled(name)
        .orElseThrow(
            () ->
                new Fault(
                    "no event is labelled " + Hints.quoted(name),
                    () -> Hints.hint(name, score.labels())));
  }

  /** Checks a position, and rounds it up by what a float32 or six decimals may have cut off. */
  static Beats position(Score score, Value beats) {
    double position = Atoms.finite(beats);
    double end =
        score.size() == 0
            ? 0
            : score.event(score.size()).date().plus(score.event(score.size()).duration()).value();
    double slack = 1e-5 + 1e-7 * end;
    if (position < 0 || position > end + slack) {
      throw new Fault(
          "there is no beat "
              + Values.text(beats)
              + ": the score runs from 0 to "
              + Values.text(Value.of(end)));
    }
    return new Beats(position + 1e-5 + 1e-7 * position);
  }

  /** The event that sounds at a position. */
  static Event at(Score score, Value beats) {
    return event(score, Value.of(score.lastAtOrBefore(position(score, beats))));
  }

  /** The event after the current one, or before it. */
  static Event beside(Run run, int direction) {
    return nearest(run, direction, false);
  }

  static Event labelledBeside(Run run, int direction) {
    return nearest(run, direction, true);
  }

  static Event nextWithActions(Run run) {
    for (int n = run.musician.number() + 1; n <= run.musician.score().size(); n++) {
      if (!run.loaded.compiled().under(n).steps().isEmpty()) {
        return run.musician.score().event(n);
      }
    }
    throw new Fault("no event after this one has an action");
  }

  private static Event nearest(Run run, int direction, boolean labelled) {
    Score score = run.musician.score();
    for (int n = run.musician.number() + direction; n >= 1 && n <= score.size(); n += direction) {
      if (!labelled || !score.event(n).labels().isEmpty()) {
        return score.event(n);
      }
    }
    throw new Fault(
        "there is no "
            + (labelled ? "label" : "event")
            + (direction > 0 ? " after this one" : " before this one"));
  }
}
