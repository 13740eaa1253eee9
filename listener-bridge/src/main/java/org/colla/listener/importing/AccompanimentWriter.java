package org.colla.listener.importing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.colla.time.Ratio;

/** Writes one part as groups of {@code colla::note}, a bar each. */
final class AccompanimentWriter {
  /** The length of a grace note, and of each note of a trill. */
  private static final Ratio QUICK = Ratio.of(1, 8);

  private static final int LONGEST_TRILL = 1024;

  private final String name;
  private final int channel;
  private final ImportedPiece piece;
  private final Deque<ImportedNote> notes;

  AccompanimentWriter(ImportedPiece.Part part, int channel, ImportedPiece piece) {
    this.name = ScoreWriter.plain(part.name());
    this.channel = channel;
    this.piece = piece;
    List<ImportedNote> played = new ArrayList<>();
    part.notes().forEach(note -> expandOrnaments(note, played));
    // Two voices in unison strike one key, for as long as the longer.
    played.sort(
        ImportedNote.AS_PLAYED.thenComparing(ImportedNote::length, Comparator.reverseOrder()));
    notes = new ArrayDeque<>();
    for (ImportedNote note : played) {
      if (notes.isEmpty() || ImportedNote.AS_PLAYED.compare(notes.getLast(), note) != 0) {
        notes.add(note);
      }
    }
  }

  /** How many notes are played for one written note: several for a trill. */
  static long strokes(ImportedNote note) {
    if (note.trill() == null || note.grace() > 0) {
      return 1;
    }
    double quick = note.length().beats().value() / QUICK.beats().value();
    return Math.max(3, Math.min(LONGEST_TRILL, Math.round(quick)));
  }

  private static void expandOrnaments(ImportedNote note, List<ImportedNote> played) {
    Tone upper = note.trill();
    if (note.grace() > 0) {
      Ratio early = note.onset().minus(QUICK.times(Ratio.of(note.grace(), 1)));
      Ratio onset = early.isLessThan(Ratio.ZERO) ? Ratio.ZERO : early;
      Ratio end = note.length().equals(Ratio.ZERO) ? onset.plus(QUICK) : note.end();
      played.add(note.graced(0).at(onset).until(end));
    } else if (upper == null) {
      played.add(note);
    } else {
      long count = strokes(note);
      Ratio each = note.length().times(Ratio.of(1, count));
      for (int i = 0; i < count; i++) {
        Ratio onset = note.onset().plus(each.times(Ratio.of(i, 1)));
        played.add(
            new ImportedNote(
                onset, each, i % 2 == 0 ? note.tone() : upper, note.velocity(), 0, null));
      }
    }
  }

  boolean entersBefore(Ratio date) {
    return !notes.isEmpty() && notes.getFirst().onset().isLessThan(date);
  }

  /** Writes the groups that begin during an event, and answers with how many. */
  int write(SoloLineMerger.Step event, StringBuilder text) {
    int groups = 0;
    for (; entersBefore(event.end()); groups++) {
      Ratio barLine =
          Objects.requireNonNullElse(piece.bars().higherKey(notes.getFirst().onset()), piece.end());
      // With @partial, the notes that a soloist skips over are not played in a burst.
      text.append("  group @tight @partial { ; ").append(name).append('\n');
      Ratio date = event.date();
      do {
        ImportedNote note = notes.remove();
        String delay = note.onset().equals(date) ? "" : note.onset().minus(date).toString();
        text.append(
            String.format(
                Locale.ROOT,
                "    %-4s colla::note %s %d %s %d\n",
                delay,
                note.tone().nearestKey().name(),
                note.velocity(),
                note.length(),
                channel));
        date = note.onset();
      } while (entersBefore(barLine));
      text.append("  }\n");
    }
    return groups;
  }
}
