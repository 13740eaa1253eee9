package org.colla.listener.importing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns one part's written pitches into sounding ones. */
final class Transposer {
  private static final String SHARPS = "FCGDAEB";
  private static final Map<String, Double> ACCIDENTALS =
      Map.of(
          "flat-flat",
          -2.0,
          "flat",
          -1.0,
          "natural",
          0.0,
          "sharp",
          1.0,
          "double-sharp",
          2.0,
          "sharp-sharp",
          2.0);

  private final Map<String, Tone> drums = new HashMap<>();

  /** The last alteration on each line or space in this bar. */
  private final Map<Integer, Double> altered = new HashMap<>();

  private int fifths;
  private int degrees;
  private double semitones;

  Transposer(List<Element> instruments) {
    for (Element instrument : instruments) {
      instrument
          .first("midi-unpitched")
          .ifPresent(
              key -> drums.put(instrument.attribute("id"), Tone.ofKey(key.number(1, 128) - 1)));
    }
  }

  void newBar() {
    altered.clear();
  }

  void attributes(Element attributes) {
    attributes.first("key", "fifths").ifPresent(key -> fifths = (int) key.number(-14, 14));
    for (Element transpose : attributes.all("transpose")) {
      int octaves = (int) transpose.numberOf("octave-change", -8, 8, 0);
      double chromatic = transpose.numberOf("chromatic", -96, 96, 0);
      double likely = (double) Math.round(chromatic * 7 / 12);
      degrees = (int) transpose.numberOf("diatonic", -56, 56, likely) + 7 * octaves;
      semitones = chromatic + 12 * octaves;
    }
  }

  Tone sounding(Element note) {
    Optional<Element> unpitched = note.first("unpitched");
    if (unpitched.isPresent()) {
      Tone drum =
          drums.get(note.first("instrument").map(found -> found.attribute("id")).orElse(""));
      if (drum != null || drums.size() == 1) {
        return drum != null ? drum : drums.values().iterator().next();
      }
      return unpitched.get().has("display-step")
          ? Tone.spelt(degree(unpitched.get(), "display-"), 0)
          : Tone.ofKey(71);
    }
    Element pitch = note.required("pitch");
    int degree = degree(pitch, "");
    double alter = pitch.numberOf("alter", -12, 12, 0);
    altered.put(degree, alter);
    return transposed(Tone.spelt(degree, alter), pitch);
  }

  /** The next note up: as the trill's own accidental says, or else the bar, or else the key. */
  @Nullable Tone trill(Element note) {
    if (!note.has("pitch") || !note.has("notations", "ornaments", "trill-mark")) {
      return null;
    }
    int above = degree(note.required("pitch"), "") + 1;
    int place = SHARPS.indexOf(Tone.LETTERS.charAt(above % 7));
    double inBar = altered.getOrDefault(above, (double) Math.floorDiv(fifths - place + 6, 7));
    String marked = note.textOf("notations", "ornaments", "accidental-mark");
    return transposed(Tone.spelt(above, ACCIDENTALS.getOrDefault(marked, inBar)), note);
  }

  private Tone transposed(Tone written, Element place) {
    Tone tone = written.transposed(degrees, semitones);
    if (tone.key() < 1 || tone.key() > 127) {
      throw place.fault("this note sounds outside MIDI's range, C#-1 to G9");
    }
    return tone;
  }

  private static int degree(Element pitch, String prefix) {
    Element step = pitch.required(prefix + "step");
    int letter =
        step.text.length() == 1
            ? Tone.LETTERS.indexOf(Character.toUpperCase(step.text.charAt(0)))
            : -1;
    if (letter < 0) {
      throw step.fault(
          "a step is a letter from A to G, not \"" + ScoreWriter.plain(step.text) + "\"");
    }
    return letter + 7 * (1 + (int) pitch.required(prefix + "octave").number(0, 9));
  }
}
