package org.colla.listener.importing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.colla.time.Ratio;

/** Reads a MIDI file as written music. Each channel of each track is a part. */
final class MidiScore {
  private MidiScore() {}

  static ImportedPiece read(MidiFile file) {
    Map<Integer, List<MidiFile.Key>> players = new TreeMap<>();
    for (MidiFile.Key key : file.keys) {
      players.computeIfAbsent(32 * key.track() + key.channel(), id -> new ArrayList<>()).add(key);
    }
    if (players.size() > ImportedPiece.MOST_PARTS) {
      throw new Unreadable(file.name, ImportedPiece.tooMany(ImportedPiece.MOST_PARTS, "parts"));
    }
    Quantiser quantiser = new Quantiser(file);
    List<ImportedPiece.Part> parts = new ArrayList<>();
    for (List<MidiFile.Key> keys : players.values()) {
      int channel = keys.get(0).channel();
      String name = file.trackNames.getOrDefault(keys.get(0).track(), "");
      List<ImportedNote> notes = notes(keys, quantiser, file.ticksPerQuarter);
      if (!notes.isEmpty()) {
        parts.add(
            new ImportedPiece.Part(
                "", name.isEmpty() ? "channel " + channel : name, channel, notes, List.of()));
      }
    }
    Ratio end =
        parts.stream()
            .flatMap(part -> part.notes().stream())
            .map(ImportedNote::end)
            .max(Comparator.naturalOrder())
            .orElse(Ratio.ZERO);
    NavigableMap<Ratio, Double> tempos = new TreeMap<>();
    file.tempos.forEach(
        (tick, micros) -> tempos.put(Ratio.of(tick, file.ticksPerQuarter), 6e7 / micros));
    return new ImportedPiece("", parts, bars(file, end), tempos, end);
  }

  private static List<ImportedNote> notes(
      List<MidiFile.Key> keys, Quantiser quantiser, int quarter) {
    NavigableSet<Ratio> onsets = new TreeSet<>();
    keys.stream()
        .filter(key -> key.velocity() > 0)
        .forEach(key -> onsets.add(quantiser.onset(key.tick())));
    List<ImportedNote> notes = new ArrayList<>();
    BiConsumer<MidiFile.Key, Long> release =
        (down, tick) -> {
          ImportedNote note =
              new ImportedNote(
                  quantiser.onset(down.tick()),
                  Ratio.ZERO,
                  Tone.ofKey(down.key()),
                  down.velocity(),
                  0,
                  null);
          notes.add(note.until(quantiser.end(down.tick(), tick, onsets)));
        };
    Map<Integer, Deque<MidiFile.Key>> held = new TreeMap<>();
    for (MidiFile.Key key : keys) {
      Deque<MidiFile.Key> down = held.computeIfAbsent(key.key(), unused -> new ArrayDeque<>());
      if (key.velocity() > 0) {
        down.add(key);
      } else if (!down.isEmpty()) {
        release.accept(down.remove(), key.tick());
      }
    }
    // Drum tracks often have no releases.
    held.values().forEach(down -> down.forEach(key -> release.accept(key, key.tick() + quarter)));
    notes.sort(ImportedNote.AS_PLAYED);
    return notes;
  }

  /** A new metre starts a bar. */
  private static NavigableMap<Ratio, String> bars(MidiFile file, Ratio end) {
    NavigableMap<Ratio, Ratio> metres = new TreeMap<>();
    file.metres.forEach((tick, length) -> metres.put(Ratio.of(tick, file.ticksPerQuarter), length));
    NavigableMap<Ratio, String> bars = new TreeMap<>();
    for (Ratio date = Ratio.ZERO; date.isLessThan(end); ) {
      bars.put(date, String.valueOf(bars.size() + 1));
      if (bars.size() > ImportedPiece.MOST_BARS) {
        throw new Unreadable(file.name, ImportedPiece.tooMany(ImportedPiece.MOST_BARS, "bars"));
      }
      Ratio next = date.plus(metres.floorEntry(date).getValue());
      Ratio change = metres.higherKey(date);
      date = change != null && change.isLessThan(next) ? change : next;
    }
    return bars;
  }
}
