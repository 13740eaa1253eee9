package org.colla.listener.importing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.colla.time.Ratio;

/**
 * Merges the soloist's voices into one line of events. An event starts only at a new note or a
 * silence, since a listener could never report one that only holds notes over.
 */
final class SoloLineMerger {
  /** An event: its keyword and pitches, as they are written. */
  record Step(Ratio date, Ratio length, String sound) {
    Ratio end() {
      return date.plus(length);
    }
  }

  /** More than any player holds down; it bounds the text for a file whose notes never end. */
  private static final int MOST_HELD = 32;

  private SoloLineMerger() {}

  static List<Step> of(List<ImportedNote> notes, ImportedPiece piece) {
    NavigableMap<Ratio, List<ImportedNote>> strokes = new TreeMap<>();
    notes.stream()
        .sorted(ImportedNote.AS_PLAYED)
        .forEach(
            note -> strokes.computeIfAbsent(note.onset(), date -> new ArrayList<>()).add(note));
    List<Step> steps = new ArrayList<>();
    List<ImportedNote> held = new ArrayList<>();
    rests(Ratio.ZERO, strokes.firstKey(), piece, steps);
    strokes.forEach(
        (date, struck) -> {
          held.removeIf(note -> !date.isLessThan(note.end()));
          held.subList(0, Math.max(0, held.size() - MOST_HELD)).clear();
          Map<Integer, List<ImportedNote>> ranks = new TreeMap<>(Comparator.reverseOrder());
          struck.forEach(
              note -> ranks.computeIfAbsent(note.grace(), rank -> new ArrayList<>()).add(note));
          Ratio next = Objects.requireNonNullElse(strokes.higherKey(date), piece.end());
          Ratio silence =
              Stream.concat(held.stream(), struck.stream())
                  .map(ImportedNote::end)
                  .max(Comparator.naturalOrder())
                  .orElse(date);
          Ratio end = silence.isLessThan(next) ? silence : next;
          int last = Collections.min(ranks.keySet());
          ranks.forEach(
              (rank, chord) -> {
                steps.add(
                    rank == last
                        ? new Step(date, end.minus(date), sound(chord, held))
                        : new Step(date, Ratio.ZERO, sound(chord, List.of())));
                chord.stream().filter(note -> date.isLessThan(note.end())).forEach(held::add);
              });
          rests(end, next, piece, steps);
        });
    return steps;
  }

  /** Adds rests, split at each bar line and each change of tempo. */
  private static void rests(Ratio from, Ratio to, ImportedPiece piece, List<Step> steps) {
    for (Ratio date = from; date.isLessThan(to); ) {
      Ratio end = to;
      for (Ratio cut :
          Arrays.asList(piece.bars().higherKey(date), piece.tempos().higherKey(date))) {
        end = cut != null && cut.isLessThan(end) ? cut : end;
      }
      steps.add(new Step(date, end.minus(date), "NOTE 0"));
      date = end;
    }
  }

  private static String sound(List<ImportedNote> struck, List<ImportedNote> held) {
    Map<Double, String> lower = new TreeMap<>();
    Map<Double, String> upper = new TreeMap<>();
    List<ImportedNote> trilled =
        Stream.concat(struck.stream(), held.stream().filter(note -> note.trill() != null)).toList();
    for (ImportedNote note : trilled) {
      Tone other = Objects.requireNonNullElse(note.trill(), note.tone());
      lower.putIfAbsent(note.tone().key(), note.tone().name());
      upper.putIfAbsent(other.key(), other.name());
    }
    if (!lower.equals(upper)) {
      return "TRILL (" + chord(lower) + " " + chord(upper) + ")";
    }
    held.forEach(note -> lower.putIfAbsent(note.tone().key(), "-" + note.tone().name()));
    return (lower.size() == 1 ? "NOTE " : "CHORD ") + chord(lower);
  }

  private static String chord(Map<Double, String> names) {
    String joined = String.join(" ", names.values());
    return names.size() == 1 ? joined : "(" + joined + ")";
  }
}
