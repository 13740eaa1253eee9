package org.colla.listener.importing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.colla.time.Ratio;

/** Reads a MusicXML score, partwise or timewise. */
final class MusicXml {
  private final Element root;
  private final List<Bar> bars = new ArrayList<>();
  private final Map<String, Element> listed = new HashMap<>();
  private final Map<String, PartReader> partReaders = new LinkedHashMap<>();

  private MusicXml(Element root) {
    this.root = root;
    root.all("part-list", "score-part").forEach(part -> listed.put(part.attribute("id"), part));
  }

  static ImportedPiece read(Element root) {
    MusicXml score = new MusicXml(root);
    switch (root.name) {
      case "score-partwise" -> {
        for (Element part : root.all("part")) {
          List<Element> measures = part.all("measure");
          for (int index = 0; index < measures.size(); index++) {
            score.read(part, index, measures.get(index), measures.get(index).children);
          }
        }
      }
      case "score-timewise" -> {
        for (Element measure : root.all("measure")) {
          int index = score.bars.size();
          measure.all("part").forEach(part -> score.read(part, index, measure, part.children));
        }
      }
      default ->
          throw root.fault(
              "this is no MusicXML score, which starts with <score-partwise> or <score-timewise>");
    }
    List<Integer> order = RepeatUnfolder.of(score.bars);
    score.checkSize(order);
    return score.play(order);
  }

  private void read(Element part, int index, Element measure, List<Element> music) {
    if (index == bars.size()) {
      String number = measure.attribute("number");
      if (index == ImportedPiece.MOST_BARS) {
        throw measure.fault(ImportedPiece.tooMany(ImportedPiece.MOST_BARS, "bars"));
      }
      bars.add(new Bar(measure, number.isEmpty() ? String.valueOf(index + 1) : number));
    }
    PartReader partReader =
        partReaders.computeIfAbsent(
            part.attribute("id"), id -> new PartReader(about(id, "midi-instrument")));
    if (partReaders.size() > ImportedPiece.MOST_PARTS) {
      throw part.fault(ImportedPiece.tooMany(ImportedPiece.MOST_PARTS, "parts"));
    }
    if (partReader.notesIn(index) > 0) {
      throw part.fault("another part has the same id");
    }
    partReader.read(index, bars.get(index), music);
  }

  private List<Element> about(String id, String... path) {
    Element part = listed.get(id);
    return part == null ? List.of() : part.all(path);
  }

  /** Repeats can turn a small file into a huge piece, so its size is checked before it is built. */
  private void checkSize(List<Integer> order) {
    long notes = 0;
    long marks = 0;
    for (int index : order) {
      Bar bar = bars.get(index);
      notes += bar.notes;
      marks += bar.fermatas + bar.tempos.size();
      if (notes > ImportedPiece.MOST_NOTES) {
        throw bar.place.fault(ImportedPiece.tooMany(ImportedPiece.MOST_NOTES, "notes"));
      }
      if (marks > ImportedPiece.MOST_MARKS) {
        throw bar.place.fault(
            ImportedPiece.tooMany(ImportedPiece.MOST_MARKS, "tempos and fermatas"));
      }
    }
  }

  private ImportedPiece play(List<Integer> order) {
    List<Ratio> dates = new ArrayList<>();
    NavigableMap<Ratio, String> numbers = new TreeMap<>();
    NavigableMap<Ratio, Double> tempos = new TreeMap<>();
    Map<Integer, Double> firstTempos = new HashMap<>();
    Ratio date = Ratio.ZERO;
    int last = -1;
    for (int index : order) {
      Bar bar = bars.get(index);
      // Going back goes back to the tempo that was in force there.
      if (index <= last && firstTempos.containsKey(index)) {
        tempos.put(date, firstTempos.get(index));
      } else if (!tempos.isEmpty()) {
        firstTempos.putIfAbsent(index, tempos.lastEntry().getValue());
      }
      for (Map.Entry<Ratio, Double> mark : bar.tempos.entrySet()) {
        // The first mark often stands after the pickup, and holds for it too.
        boolean opening = tempos.isEmpty() && dates.size() < 2;
        tempos.put(opening ? Ratio.ZERO : date.plus(mark.getKey()), mark.getValue());
      }
      dates.add(date);
      numbers.put(date, bar.number);
      date = date.plus(bar.length());
      last = index;
      if (date.denominator().bitLength() > 62) {
        throw bar.place.fault("the bars up to here are too finely divided");
      }
    }
    List<ImportedPiece.Part> parts = new ArrayList<>();
    partReaders.forEach(
        (id, partReader) -> parts.add(partReader.play(id, name(id), channel(id), order, dates)));
    return new ImportedPiece(title(), parts, numbers, tempos, date);
  }

  private String name(String id) {
    return Stream.concat(
            about(id, "part-name").stream(),
            about(id, "score-instrument", "instrument-name").stream())
        .map(name -> name.text)
        .filter(name -> !name.isEmpty())
        .findFirst()
        .orElse(id);
  }

  private int channel(String id) {
    List<Element> channels = about(id, "midi-instrument", "midi-channel");
    return channels.isEmpty() || !channels.get(0).text.matches("[1-9]|1[0-6]")
        ? 0
        : Integer.parseInt(channels.get(0).text);
  }

  private String title() {
    Stream<String> names =
        Stream.of(root.textOf("work", "work-title"), root.textOf("movement-title"));
    Stream<String> credits =
        Stream.of("creator", "rights")
            .flatMap(credit -> root.all("identification", credit).stream())
            .map(credit -> credit.text);
    return Stream.concat(names, credits)
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining(", "));
  }
}
