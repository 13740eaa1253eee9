package org.colla.listener.importing;

import java.util.Comparator;
import org.colla.time.Ratio;
import org.jspecify.annotations.Nullable;

/**
 * One note, with its onset and length in quarter notes.
 *
 * @param grace 0 on the beat, 1 for the last grace note before it, 2 for the one before that
 * @param trill the tone that it alternates with, if any
 */
record ImportedNote(
    Ratio onset, Ratio length, Tone tone, int velocity, int grace, @Nullable Tone trill) {
  static final Comparator<ImportedNote> AS_PLAYED =
      Comparator.comparing(ImportedNote::onset)
          .thenComparingInt(note -> -note.grace)
          .thenComparingDouble(note -> note.tone.key());

  Ratio end() {
    return onset.plus(length);
  }

  ImportedNote at(Ratio date) {
    return new ImportedNote(date, length, tone, velocity, grace, trill);
  }

  ImportedNote until(Ratio date) {
    return new ImportedNote(onset, date.minus(onset), tone, velocity, grace, trill);
  }

  ImportedNote graced(int rank) {
    return new ImportedNote(onset, length, tone, velocity, rank, trill);
  }
}
