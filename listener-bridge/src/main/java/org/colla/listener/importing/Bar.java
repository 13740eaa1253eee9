package org.colla.listener.importing;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.colla.time.Ratio;

/** What all parts share in one written bar: its length, tempo marks, repeats and jumps. */
final class Bar {
  final Element place;
  final String number;
  final NavigableMap<Ratio, Double> tempos = new TreeMap<>();

  /** The length of the longest part that plays, so that a pickup is as short as it is written. */
  private Ratio played = Ratio.ZERO;

  private Ratio rested = Ratio.ZERO;

  /** The length that the time signature gives, which an empty bar takes. */
  private Ratio metre = Ratio.of(4, 1);

  /** The number of notes in all parts. */
  int notes;

  int fermatas;

  boolean opensRepeat;

  /** How often the passage that ends here is played; 0 with no repeat sign. */
  int times;

  /** The passes of the ending that starts here. */
  final NavigableSet<Integer> passes = new TreeSet<>();

  boolean closesEnding;

  /** Its jumps and their targets, such as dalsegno and segno, each with its name. */
  final Map<String, String> signs = new HashMap<>();

  Bar(Element place, String number) {
    this.place = place;
    this.number = number;
  }

  /** Programs are careless with the rests of a silent part, so those never overfill a bar. */
  void fill(Ratio length, boolean silent, Ratio signature) {
    metre = signature;
    if (silent) {
      rested = Collections.max(List.of(rested, Collections.min(List.of(length, metre))));
    } else {
      played = Collections.max(List.of(played, length));
    }
  }

  Ratio length() {
    boolean pickup = place.attribute("implicit").equals("yes") && !played.equals(Ratio.ZERO);
    Ratio filled = pickup || rested.isLessThan(played) ? played : rested;
    return filled.equals(Ratio.ZERO) ? metre : filled;
  }

  void barline(Element barline) {
    for (Element repeat : barline.all("repeat")) {
      if (repeat.attribute("direction").equals("forward")) {
        opensRepeat = true;
      } else {
        times = repeat.attribute("times").isEmpty() ? 2 : (int) repeat.numberIn("times", 0, 1000);
      }
    }
    for (Element ending : barline.all("ending")) {
      if (ending.attribute("type").equals("start")) {
        Pattern.compile("(\\d{1,3})(?:\\s*-\\s*(\\d{1,3}))?")
            .matcher(
                ending.attribute("number").isEmpty() ? ending.text : ending.attribute("number"))
            .results()
            .forEach(
                range -> {
                  int first = Integer.parseInt(range.group(1));
                  int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
                  IntStream.rangeClosed(first, last).forEach(passes::add);
                });
      } else {
        closesEnding = true;
      }
    }
    readJumpSigns(barline);
  }

  void readJumpSigns(Element sound) {
    for (String sign : List.of("segno", "coda", "dacapo", "dalsegno", "tocoda", "fine")) {
      if (!sound.attribute(sign).isEmpty() && !sound.attribute(sign).equals("no")) {
        signs.put(sign, sound.attribute(sign));
      }
    }
    opensRepeat |= sound.attribute("forward-repeat").equals("yes");
  }
}
