package org.colla.listener.importing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.colla.time.Ratio;

/** Interprets note values, metronome marks and dynamics. */
final class NotationMarks {
  static final int USUAL_VELOCITY = 80;

  private static final List<String> VALUES =
      List.of(
          "1024th 512th 256th 128th 64th 32nd 16th eighth quarter half whole breve long maxima"
              .split(" "));
  private static final Pattern FIGURE = Pattern.compile("\\d{1,4}([.,]\\d+)?");
  private static final List<String> DYNAMICS =
      List.of("ppp", "pp", "p", "mp", "mf", "f", "ff", "fff");
  private static final int[] VELOCITIES = {20, 33, 49, 64, 80, 96, 112, 126};

  private NotationMarks() {}

  /** The length of a note value, in quarter notes. */
  static Optional<Ratio> value(String type, int dots) {
    int index = VALUES.indexOf(type);
    return index < 0 || dots > 8
        ? Optional.empty()
        : Optional.of(Ratio.of((1L << index) * ((2L << dots) - 1), 256L << dots));
  }

  /** Quarter notes a minute, from "dotted quarter = c. 60" or "quarter = half". */
  static OptionalDouble tempo(Element metronome, double before) {
    List<Double> units = new ArrayList<>();
    double dot = 0;
    for (Element child : metronome.children) {
      int last = units.size() - 1;
      if (child.name.equals("beat-unit")) {
        dot = length(child);
        units.add(dot);
      } else if (child.name.equals("beat-unit-dot") && last >= 0) {
        dot /= 2;
        units.set(last, units.get(last) + dot);
      } else if (child.name.equals("beat-unit-tied") && last >= 0) {
        double dotted = 2 - StrictMath.pow(0.5, child.all("beat-unit-dot").size());
        units.set(last, units.get(last) + dotted * length(child.required("beat-unit")));
      }
    }
    Matcher figure = FIGURE.matcher(metronome.textOf("per-minute"));
    double tempo = 0;
    if (units.size() == 1 && figure.find()) {
      tempo = units.get(0) * Double.parseDouble(figure.group().replace(',', '.'));
    } else if (units.size() == 2) {
      tempo = before * units.get(1) / units.get(0);
    }
    return tempo >= 0.01 && tempo <= 100_000 ? OptionalDouble.of(tempo) : OptionalDouble.empty();
  }

  private static double length(Element unit) {
    return value(unit.text, 0)
        .orElseThrow(() -> unit.fault("\"" + ScoreWriter.plain(unit.text) + "\" is no note value"))
        .beats()
        .value();
  }

  /** A sforzando and its like leave the level as it was. */
  static int velocity(Element dynamic, int before) {
    int index = DYNAMICS.indexOf(dynamic.name);
    return index < 0 ? before : VELOCITIES[index];
  }

  /** MusicXML gives loudness as a percentage of forte, which is velocity 90. */
  static int loudness(Element element, int otherwise) {
    return element.attribute("dynamics").isEmpty()
        ? otherwise
        : (int)
            Math.max(1, Math.min(127, Math.round(0.9 * element.numberIn("dynamics", -1e4, 1e4))));
  }
}
