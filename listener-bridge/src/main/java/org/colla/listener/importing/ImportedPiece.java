package org.colla.listener.importing;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.colla.time.Ratio;

/**
 * A piece in the order in which it is played. Dates are in quarter notes.
 *
 * @param bars each bar's number by its date; a repeated bar is there again
 * @param tempos quarter notes a minute, from each date on
 */
record ImportedPiece(
    String title,
    List<Part> parts,
    NavigableMap<Ratio, String> bars,
    NavigableMap<Ratio, Double> tempos,
    Ratio end) {
  static final int MOST_BARS = 100_000;
  static final int MOST_NOTES = 500_000;
  static final int MOST_PARTS = 1000;

  /** Tempo marks, time signatures and fermatas. */
  static final int MOST_MARKS = 200_000;

  /** What MIDI and notation programs assume. */
  static final double USUAL_TEMPO = 120;

  /**
   * One player's notes.
   *
   * @param channel from 1, or 0 if the file names none
   * @param fermatas where each note or rest with a fermata ends
   */
  record Part(String id, String name, int channel, List<ImportedNote> notes, List<Ratio> fermatas) {
    static final int DRUMS = 10;
  }

  static String tooMany(int most, String things) {
    return "the piece has more than " + most + " " + things;
  }

  /** The one tempo that takes as long over a stretch as the tempos written in it. */
  double tempoOver(Ratio from, Ratio to) {
    Map.Entry<Ratio, Double> first = tempos.floorEntry(from);
    double tempo = first == null ? USUAL_TEMPO : first.getValue();
    if (!from.isLessThan(to)) {
      return tempo;
    }
    double minutes = 0;
    Ratio since = from;
    for (Map.Entry<Ratio, Double> change : tempos.subMap(from, false, to, false).entrySet()) {
      minutes += change.getKey().minus(since).beats().value() / tempo;
      since = change.getKey();
      tempo = change.getValue();
    }
    minutes += to.minus(since).beats().value() / tempo;
    return to.minus(from).beats().value() / minutes;
  }
}
