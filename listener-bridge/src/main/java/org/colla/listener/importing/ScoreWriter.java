package org.colla.listener.importing;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.colla.listener.importing.ImportedPiece.Part;
import org.colla.protocol.ControlCommand;
import org.colla.time.Ratio;

/** Writes an imported piece as the text of a score. */
final class ScoreWriter {
  private static final int LONGEST_TEXT = 200;

  /** A score may have at most 16 million characters. */
  private static final int MOST_CHARACTERS = 15_000_000;

  /** The most words that a score may have. A note counts as up to eight. */
  private static final int MOST_WORDS = 2_500_000;

  private static final int WORDS_PER_NOTE = 8;

  private final String file;
  private final ImportedPiece piece;
  private final StringBuilder text = new StringBuilder();
  private final Map<String, Integer> timesPlayed = new HashMap<>();
  private final Deque<Map.Entry<Ratio, String>> bars;
  private final NavigableSet<Ratio> fermatas = new TreeSet<>();
  private final List<AccompanimentWriter> accompanists = new ArrayList<>();
  private String tempo = "";
  private long words;

  ScoreWriter(String file, ImportedPiece piece) {
    this.file = file;
    this.piece = piece;
    bars = new ArrayDeque<>(piece.bars().entrySet());
  }

  /** A user's text on one line, fit for a comment or a message. */
  static String plain(String text) {
    String line = text.replaceAll("[\\p{C}\\p{Z}]+", " ").replace('\\', '/').strip();
    return line.codePointCount(0, line.length()) <= LONGEST_TEXT
        ? line
        : line.substring(0, line.offsetByCodePoints(0, LONGEST_TEXT)) + "...";
  }

  static String decimal(double number) {
    return BigDecimal.valueOf(number)
        .setScale(3, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  String write(List<Part> soloists, List<Part> others) {
    if (!piece.title().isEmpty()) {
      comment(piece.title());
    }
    String name = file.replaceFirst("(?s).*[/\\\\]", "");
    comment("Imported from " + name + ". A beat is a quarter note, and pitches are as they sound.");
    List<ImportedNote> notes = new ArrayList<>();
    for (Part part : soloists) {
      comment("The musician plays: " + part.name());
      notes.addAll(part.notes());
      fermatas.addAll(part.fermatas());
    }
    assignChannels(others);
    if (piece.tempos().floorKey(Ratio.ZERO) == null) {
      comment("The file gives no opening tempo: put yours on the first BPM line.");
    }
    Ratio entry = Collections.min(notes, ImportedNote.AS_PLAYED).onset();
    if (accompanists.stream().anyMatch(accompanist -> accompanist.entersBefore(entry))) {
      text.append("\n; The introduction starts by itself. Without this line, it waits for ");
      text.append(ControlCommand.NEXT.address()).append(".\nantescofo::nextevent\n");
    }
    List<SoloLineMerger.Step> steps = SoloLineMerger.of(notes, piece);
    for (SoloLineMerger.Step step : steps) {
      event(step);
    }
    return text.toString();
  }

  /** A part keeps its channel unless another has it, so that none releases another's notes. */
  private void assignChannels(List<Part> parts) {
    BitSet taken = new BitSet();
    BitSet named = new BitSet();
    parts.forEach(part -> named.set(part.channel()));
    named.set(Part.DRUMS);
    for (Part part : parts) {
      int channel = part.channel();
      if (channel == 0 || (taken.get(channel) && channel != Part.DRUMS)) {
        channel = named.nextClearBit(1);
        named.set(channel);
        channel = (channel - 1) % 256 + 1;
      }
      taken.set(channel);
      comment("colla plays on channel " + channel + ": " + part.name());
      count(WORDS_PER_NOTE * part.notes().stream().mapToLong(AccompanimentWriter::strokes).sum());
      accompanists.add(new AccompanimentWriter(part, channel, piece));
    }
  }

  private void event(SoloLineMerger.Step step) {
    StringBuilder labels = new StringBuilder();
    // A bar in which nothing is struck has no event, and labels the one that is held through it.
    while (!bars.isEmpty()
        && (!step.date().isLessThan(bars.getFirst().getKey()) || isHeldThrough(step))) {
      labels.append(' ').append(label(bars.remove().getValue()));
    }
    if (!labels.isEmpty()) {
      text.append('\n');
    }
    String written = decimal(piece.tempoOver(step.date(), step.end()));
    if (!written.equals(tempo)) {
      tempo = written;
      text.append("BPM ").append(tempo).append('\n');
    }
    text.append(step.sound()).append(' ').append(step.length()).append(labels);
    if (!fermatas.subSet(step.date(), false, step.end(), true).isEmpty()) {
      text.append(" @fermata");
    }
    text.append('\n');
    // Its pitches count double, and it may have a tempo, a fermata and labels.
    count(8 + 2 * step.sound().chars().filter(c -> c == ' ').count() + labels.length() / 8);
    for (AccompanimentWriter accompanist : accompanists) {
      count((long) WORDS_PER_NOTE * accompanist.write(step, text));
    }
  }

  /** A score that colla would refuse is not written. */
  private void count(long more) {
    words += more;
    if (words > MOST_WORDS || text.length() > MOST_CHARACTERS) {
      throw new Unreadable(
          file,
          "the score would be too large to load; import fewer parts, or a movement at a time");
    }
  }

  private boolean isHeldThrough(SoloLineMerger.Step step) {
    Ratio barEnd =
        Objects.requireNonNullElse(piece.bars().higherKey(bars.getFirst().getKey()), piece.end());
    return !step.end().isLessThan(barEnd);
  }

  /** A bar's label: measure12 the first time that it is played, then measure12_2. */
  private String label(String number) {
    String label = "measure" + plain(number).replaceAll("[^A-Za-z0-9]", "");
    int time = timesPlayed.merge(label, 1, Integer::sum);
    return time == 1 ? label : label + "_" + time;
  }

  private void comment(String words) {
    text.append("; ").append(plain(words)).append('\n');
  }
}
