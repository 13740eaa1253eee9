package org.colla.listener.importing;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.colla.time.Ratio;

/**
 * The place in a bar. A file counts in divisions, and rounds a tuplet that they can't express; the
 * cursor keeps the exact place beside the file's.
 */
final class BarPosition {
  private static final double MOST_DIVISIONS = 1e9;

  /** The exact place of each of the file's that was visited in this bar. */
  private final Map<Ratio, Ratio> visited = new HashMap<>();

  private Ratio division = Ratio.of(1, 1);
  private Ratio counted = Ratio.ZERO;
  private Ratio place = Ratio.ZERO;

  Ratio place() {
    return place;
  }

  void newBar() {
    visited.clear();
    counted = Ratio.ZERO;
    place = Ratio.ZERO;
  }

  void divide(Element divisions) {
    Ratio count = divisions.exact(0.001, MOST_DIVISIONS);
    division = new Ratio(count.denominator(), count.numerator());
  }

  /** Its written value, if its duration is only that rounded. */
  Ratio lengthOf(Element note) {
    Ratio counts = duration(note);
    Optional<Ratio> value = NotationMarks.value(note.textOf("type"), note.all("dot").size());
    if (value.isEmpty()) {
      return counts;
    }
    Ratio written = value.get();
    for (Element tuplet : note.all("time-modification")) {
      long normal = (long) tuplet.required("normal-notes").number(1, 10_000);
      written =
          written.times(Ratio.of(normal, (long) tuplet.required("actual-notes").number(1, 10_000)));
    }
    double error = Math.abs(written.minus(counts).beats().value());
    double slack = (note.has("time-modification") ? 3 : 1) * division.beats().value();
    return error < slack && error < written.beats().value() / 8 ? written : counts;
  }

  void pass(Element note, Ratio length) {
    counted = counted.plus(duration(note));
    place = place.plus(length);
    visited.putIfAbsent(counted, place);
    if (place.denominator().bitLength() > 62) {
      throw note.fault("the durations in this bar are too finely divided");
    }
  }

  /** A backup past the bar line stops there. */
  void skip(Element move) {
    counted =
        move.name.equals("backup") ? counted.minus(duration(move)) : counted.plus(duration(move));
    counted = counted.isLessThan(Ratio.ZERO) ? Ratio.ZERO : counted;
    place = visited.getOrDefault(counted, counted);
  }

  private Ratio duration(Element element) {
    Ratio length = element.required("duration").exact(0, MOST_DIVISIONS).times(division);
    if (length.beats().value() > 100_000) {
      throw element.fault("this lasts more than 100000 quarter notes");
    }
    return length;
  }
}
