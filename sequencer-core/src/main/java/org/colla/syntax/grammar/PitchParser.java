package org.colla.syntax.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.colla.score.Event;
import org.colla.score.Pitch;
import org.colla.syntax.source.Word;
import org.jspecify.annotations.Nullable;

/** Reads pitches, and the chords that events are made of. */
final class PitchParser extends RuleParser {
  private static final int[] SEMITONES_FROM_A = {9, 11, 0, 2, 4, 5, 7};
  private static final int HIGHEST_KEY = 127;

  private final DirectiveParser directives;

  PitchParser(Grammar grammar, DirectiveParser directives) {
    super(grammar);
    this.directives = directives;
  }

  /** The chords of an event, without rests and empty brackets. */
  List<List<Pitch>> chords(Event.Kind kind) {
    List<List<Pitch>> items = new ArrayList<>();
    List<Integer> arrows = new ArrayList<>();
    do {
      if (!items.isEmpty()) {
        arrows.add(items.size());
      }
      if (in.peek() == '(') {
        list(items, arrows);
      } else {
        items.add(item(0));
      }
    } while (kind == Event.Kind.MULTI && in.take("->"));
    List<List<Pitch>> chords = new ArrayList<>();
    if (kind == Event.Kind.NOTE || kind == Event.Kind.CHORD) {
      addJoined(items, chords);
    } else if (arrows.size() == 1) {
      addJoined(items.subList(0, arrows.get(0)), chords);
      addJoined(items.subList(arrows.get(0), items.size()), chords);
    } else {
      for (List<Pitch> item : items) {
        addJoined(List.of(item), chords);
      }
    }
    return List.copyOf(chords);
  }

  private static void addJoined(List<List<Pitch>> items, List<List<Pitch>> chords) {
    List<Pitch> chord = new ArrayList<>();
    for (List<Pitch> item : items) {
      chord.addAll(item);
    }
    if (!chord.isEmpty()) {
      chords.add(List.copyOf(chord));
    }
  }

  /** list: "(" (item | "->")* ")" ["'"] */
  private void list(List<List<Pitch>> items, List<Integer> arrows) {
    int open = in.at++;
    while (more(open)) {
      if (in.take("->")) {
        arrows.add(items.size());
      } else {
        items.add(item(0));
      }
    }
    in.take("'");
  }

  /** item: (pitch | "(" item* ")") ["'"] */
  private List<Pitch> item(int depth) {
    in.count(2);
    List<Pitch> pitches = new ArrayList<>();
    if (in.peek() == '(' && depth < 3) {
      int open = in.at++;
      while (more(open)) {
        pitches.addAll(item(depth + 1));
      }
    } else {
      Pitch pitch = pitch();
      if (pitch.midicents() != 0) {
        pitches.add(new Pitch(pitch.midicents() + directives.transposition(), pitch.tied()));
      }
    }
    in.take("'");
    return pitches;
  }

  /** Whether the list has another item. If not, this takes the closing bracket. */
  private boolean more(int open) {
    // Suspect a decimal comma before one digit, or in a list that otherwise uses spaces.
    if (in.ahead(0) == ',' && (!Word.isDigit(in.ahead(2)) || in.ahead(3) == ' ')) {
      in.warnOfDecimalComma("parts two pitches");
    }
    in.take(",");
    if (in.peek() != ')'
        && (in.peek() == '\n' || in.word().text.indexOf('/') > 0)
        && in.expanded.nearClosing(open) < 0) {
      in.close(open);
    }
    in.skipLines();
    return !in.take(")");
  }

  private Pitch pitch() {
    String text = in.word().text;
    int arrow = text.indexOf("->");
    text = arrow < 0 ? text : text.substring(0, arrow);
    int prime = text.indexOf('\'');
    text = prime < 0 ? text : text.substring(0, prime);
    Pitch pitch = named(text);
    if (pitch == null) {
      throw in.expected("a pitch, such as A4, C#5, 69 or 6900");
    }
    in.at += text.length();
    return pitch;
  }

  /** The pitch that a word spells, if any. Zero is a rest. */
  static @Nullable Pitch named(String word) {
    boolean tied = word.startsWith("-");
    String text = (tied ? word.substring(1) : word).toLowerCase(Locale.ROOT);
    double midicents;
    if (text.isEmpty() || text.indexOf('/') >= 0) {
      return null;
    } else if (text.charAt(0) >= 'a' && text.charAt(0) <= 'g') {
      midicents = spelt(text);
    } else if (text.endsWith("hz")) {
      midicents =
          6900
              + 1200
                  * StrictMath.log(number(text.substring(0, text.length() - 2)) / 440)
                  / StrictMath.log(2);
    } else {
      double number = number(text);
      midicents = number <= HIGHEST_KEY ? Math.round(number * 1e8) / 1e6 : number;
    }
    return midicents >= 0 && midicents <= 20_000 ? new Pitch(midicents, tied) : null;
  }

  /** letter accidental* octave accidental* [cents] */
  private static double spelt(String text) {
    int key = SEMITONES_FROM_A[text.charAt(0) - 'a'];
    boolean hasOctave = false;
    for (int i = 1; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '#' || c == '♯' || c == 'x') {
        key += c == 'x' ? 2 : 1;
      } else if (c == 'b' || c == '♭') {
        key--;
      } else if (hasOctave) {
        return c == '+' || c == '-' ? 100 * key + number(text.substring(i)) : Double.NaN;
      } else if (text.startsWith("-1", i) || text.startsWith("10", i)) {
        key += c == '-' ? 0 : 132;
        hasOctave = true;
        i++;
      } else if (Word.isDigit(c)) {
        key += 12 * (c - '0' + 1);
        hasOctave = true;
      } else {
        return Double.NaN;
      }
    }
    return hasOctave ? 100 * key : Double.NaN;
  }

  private static double number(String text) {
    return text.indexOf('/') >= 0 || Word.number(text) == null
        ? Double.NaN
        : Double.parseDouble(text);
  }
}
