package org.colla.listener.importing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.colla.time.Ratio;

/** Reads one part of a MusicXML score bar by bar, and then lists its notes in playing order. */
final class PartReader {
  /** A note head: its onset counts from the bar line. */
  private record Head(ImportedNote note, boolean tiedToNext, boolean tiedToLast) {}

  private record Written(List<Head> heads, List<Ratio> fermatas) {}

  private final Map<Integer, Written> bars = new HashMap<>();
  private final BarPosition position = new BarPosition();
  private final Transposer transposer;

  /** The chords of grace notes that wait for their main note. */
  private final List<List<Head>> graces = new ArrayList<>();

  private Written written = new Written(List.of(), List.of());
  private Ratio chordOnset = Ratio.ZERO;
  private Ratio metre = Ratio.of(4, 1);
  private int velocity = NotationMarks.USUAL_VELOCITY;
  private double tempo = ImportedPiece.USUAL_TEMPO;

  PartReader(List<Element> instruments) {
    transposer = new Transposer(instruments);
  }

  void read(int index, Bar bar, List<Element> music) {
    written = new Written(new ArrayList<>(), new ArrayList<>());
    bars.put(index, written);
    chordOnset = Ratio.ZERO;
    position.newBar();
    transposer.newBar();
    Ratio filled = Ratio.ZERO;
    for (Element element : music) {
      switch (element.name) {
        case "attributes" -> attributes(element);
        case "note" -> note(element);
        case "backup", "forward" -> {
          placeGraces();
          position.skip(element);
        }
        case "direction" -> direction(element, bar);
        case "sound" -> sound(element, bar);
        case "barline" -> bar.barline(element);
        default -> {}
      }
      filled = filled.isLessThan(position.place()) ? position.place() : filled;
    }
    placeGraces();
    bar.fill(filled, written.heads.isEmpty(), metre);
    bar.notes += written.heads.size();
    bar.fermatas += written.fermatas.size();
    written.heads.sort(Comparator.comparing(Head::note, ImportedNote.AS_PLAYED));
  }

  private void attributes(Element attributes) {
    attributes.first("divisions").ifPresent(position::setDivisions);
    transposer.attributes(attributes);
    String beats = attributes.textOf("time", "beats");
    String unit = attributes.textOf("time", "beat-type");
    if (beats.matches("[1-9]\\d{0,2}(\\+\\d{1,3}){0,20}") && unit.matches("[1-9]\\d{0,2}")) {
      long count = Arrays.stream(beats.split("\\+")).mapToLong(Long::parseLong).sum();
      metre = Ratio.of(4 * count, Long.parseLong(unit));
    }
  }

  private void direction(Element direction, Bar bar) {
    for (Element metronome : direction.all("direction-type", "metronome")) {
      NotationMarks.tempo(metronome, tempo).ifPresent(marked -> setTempo(marked, bar));
    }
    direction.all("direction-type", "dynamics").forEach(this::dynamics);
    direction.all("sound").forEach(sound -> sound(sound, bar));
  }

  private void dynamics(Element dynamics) {
    dynamics.children.forEach(dynamic -> velocity = NotationMarks.velocity(dynamic, velocity));
  }

  private void sound(Element sound, Bar bar) {
    // A tempo of 0 means "ask the user".
    if (!sound.attribute("tempo").isEmpty() && sound.numberIn("tempo", 0, 100_000) >= 0.01) {
      setTempo(sound.numberIn("tempo", 0, 100_000), bar);
    }
    velocity = NotationMarks.loudness(sound, velocity);
    bar.readJumpSigns(sound);
  }

  private void setTempo(double marked, Bar bar) {
    tempo = marked;
    bar.tempos.put(position.place(), marked);
  }

  private void note(Element note) {
    note.all("notations", "dynamics").forEach(this::dynamics);
    boolean sounds = !note.has("rest") && !note.has("cue");
    if (note.has("grace")) {
      if (sounds) {
        if (!note.has("chord") || graces.isEmpty()) {
          graces.add(new ArrayList<>());
        }
        graces.get(graces.size() - 1).add(head(note, position.place(), Ratio.ZERO));
      }
      return;
    }
    placeGraces();
    Ratio length = position.lengthOf(note);
    if (!note.has("chord")) {
      chordOnset = position.place();
      position.advance(note, length);
    }
    if (sounds) {
      written.heads.add(head(note, chordOnset, length));
    }
    if (note.has("notations", "fermata")) {
      written.fermatas.add(chordOnset.plus(length));
    }
  }

  private Head head(Element note, Ratio onset, Ratio length) {
    Set<String> ties = new HashSet<>();
    note.all("tie").forEach(tie -> ties.add(tie.attribute("type")));
    note.all("notations", "tied").forEach(tie -> ties.add(tie.attribute("type")));
    return new Head(
        new ImportedNote(
            onset,
            length,
            transposer.sounding(note),
            NotationMarks.loudness(note, velocity),
            0,
            transposer.trill(note)),
        ties.contains("start") || ties.contains("continue"),
        ties.contains("stop") || ties.contains("continue"));
  }

  private void placeGraces() {
    for (int i = 0; i < graces.size(); i++) {
      for (Head head : graces.get(i)) {
        written.heads.add(
            new Head(head.note.graced(graces.size() - i), head.tiedToNext, head.tiedToLast));
      }
    }
    graces.clear();
  }

  int notesIn(int bar) {
    Written found = bars.get(bar);
    return found == null ? 0 : found.heads.size();
  }

  /** Ties are joined as the bars are played, so that one into a second ending holds too. */
  ImportedPiece.Part play(
      String id, String name, int channel, List<Integer> order, List<Ratio> dates) {
    record Tie(double key, Ratio date) {}
    List<ImportedNote> notes = new ArrayList<>();
    List<Ratio> fermatas = new ArrayList<>();
    Map<Tie, Deque<Integer>> open = new HashMap<>();
    for (int i = 0; i < order.size(); i++) {
      Ratio date = dates.get(i);
      Written bar = bars.getOrDefault(order.get(i), new Written(List.of(), List.of()));
      bar.fermatas.forEach(end -> fermatas.add(date.plus(end)));
      for (Head head : bar.heads) {
        ImportedNote note = head.note.at(date.plus(head.note.onset()));
        Deque<Integer> held =
            head.tiedToLast ? open.get(new Tie(note.tone().key(), note.onset())) : null;
        int index = held == null || held.isEmpty() ? notes.size() : held.pop();
        if (index == notes.size()) {
          notes.add(note);
        } else {
          notes.set(index, notes.get(index).until(note.end()));
        }
        if (head.tiedToNext) {
          open.computeIfAbsent(new Tie(note.tone().key(), note.end()), tie -> new ArrayDeque<>())
              .push(index);
        }
      }
    }
    return new ImportedPiece.Part(id, name, channel, notes, fermatas);
  }
}
