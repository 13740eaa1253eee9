package org.colla.runtime;

import java.util.List;
import org.colla.score.Event;
import org.colla.score.Score;
import org.colla.time.Beats;
import org.colla.value.Fault;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.colla.value.Values;

/** Finds the event that a command means. */
final class EventLookup {
  private EventLookup() {}

  /** By its number or its label. */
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
                    "no event is labelled " + ScoreChecker.quoted(name),
                    () -> ScoreChecker.hint(name, score.labels())));
  }

  /** A position in the score, widened by what a float32 or six decimals may have cut off. */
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

  /** Whether a value is an event's label or position, or a tab that holds one of these. */
  static boolean names(Value where, Event event) {
    for (Value place : where instanceof Tab tab ? tab.items() : List.of(where)) {
      if (Values.isText(place)
          ? event.labels().contains(Values.text(place))
          : Values.isNumber(place) && Math.abs(Values.real(place) - event.date().value()) < 1e-5) {
        return true;
      }
    }
    return false;
  }

  /** The event after the current one, or before it. */
  static Event beside(Run run, int direction) {
    return nearest(run, direction, false);
  }

  static Event labelledBeside(Run run, int direction) {
    return nearest(run, direction, true);
  }

  static Event nextWithActions(Run run) {
    for (int n = run.musician.number() + 1; n <= run.score().size(); n++) {
      if (!run.program.reactions.get(n - 1).steps().isEmpty()) {
        return run.score().event(n);
      }
    }
    throw new Fault("no event after this one has an action");
  }

  private static Event nearest(Run run, int direction, boolean labelled) {
    Score score = run.score();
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
