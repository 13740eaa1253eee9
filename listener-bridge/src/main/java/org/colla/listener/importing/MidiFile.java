package org.colla.listener.importing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.colla.formats.FormatException;
import org.colla.formats.MidiReader;
import org.colla.formats.MidiReader.TrackEvent;
import org.colla.text.Source;
import org.colla.time.Ratio;

/** The notes, tempos and metres of a standard MIDI file. */
final class MidiFile {

  private static final int LONGEST_NAME = 1000;
  private static final int MICROS_AT_120 = 500_000;

  /** A key going down, or with velocity 0 up. Channels count from 1. */
  record Key(long tick, int track, int channel, int key, int velocity) {}

  private record TempoSpan(double seconds, double perTick) {}

  /** In the order of time. */
  final List<Key> keys = new ArrayList<>();

  final Map<Integer, String> trackNames = new HashMap<>();

  /** Microseconds a quarter note, from each tick on. */
  final NavigableMap<Long, Integer> tempos = new TreeMap<>(Map.of(0L, MICROS_AT_120));

  /** Quarter notes a bar, from each tick on. */
  final NavigableMap<Long, Ratio> metres = new TreeMap<>(Map.of(0L, Ratio.of(4, 1)));

  final String name;
  int ticksPerQuarter;

  private final byte[] bytes;
  private final NavigableMap<Long, TempoSpan> spans = new TreeMap<>();

  MidiFile(String name, byte[] bytes) {
    this.name = name;
    this.bytes = bytes;
    MidiReader reader = new MidiReader(bytes, true);
    try {
      reader.read(this::add);
    } catch (FormatException e) {
      throw fault(e.offset, String.valueOf(e.getMessage()));
    }
    setDivision(reader.division());
    keys.sort(Comparator.comparingLong(Key::tick));
    tempos.forEach(
        (tick, micros) ->
            spans.put(tick, new TempoSpan(secondsAt(tick), micros / 1e6 / ticksPerQuarter)));
  }

  double secondsAt(long tick) {
    Map.Entry<Long, TempoSpan> span = spans.floorEntry(tick);
    return span == null
        ? 0
        : span.getValue().seconds + (double) (tick - span.getKey()) * span.getValue().perTick;
  }

  private void setDivision(short division) {
    ticksPerQuarter = division;
    if (division < 0) {
      // Timecode: frames a second and ticks a frame, whatever the tempo. 29 stands for 29.97.
      int frames = -(division >> 8);
      ticksPerQuarter = (frames == 29 ? 30 : frames) * (division & 0xFF);
      tempos.clear();
      tempos.put(0L, frames == 29 ? 1_001_000 : 1_000_000);
    }
    if (ticksPerQuarter == 0) {
      throw fault(12, "the header gives no ticks to a beat");
    }
  }

  private void add(TrackEvent event) {
    int status = event.status();
    if (status == MidiReader.META) {
      meta(event);
    } else if (status < 0xA0) {
      int key = bytes[event.data()] & 0x7F;
      int velocity = status < 0x90 ? 0 : bytes[event.data() + 1] & 0x7F;
      keys.add(new Key(event.tick(), event.track(), (status & 0x0F) + 1, key, velocity));
      if (keys.size() > 2 * ImportedPiece.MOST_NOTES) {
        throw fault(event.end(), ImportedPiece.tooMany(ImportedPiece.MOST_NOTES, "notes"));
      }
    }
  }

  private void meta(TrackEvent event) {
    int type = bytes[event.start()];
    int length = event.end() - event.data();
    byte[] data =
        Arrays.copyOfRange(bytes, event.data(), event.data() + Math.min(length, LONGEST_NAME));
    if (type == 0x03) {
      trackNames.putIfAbsent(event.track(), ScoreWriter.plain(Source.decode(name, data).text()));
    } else if (type == MidiReader.TEMPO && length == 3) {
      int micros = new BigInteger(1, data).intValue();
      if (micros == 0) {
        throw fault(event.end(), "this tempo gives a beat no length");
      }
      tempos.put(event.tick(), micros);
    } else if (type == 0x58 && length >= 2 && data[0] > 0 && data[1] >= 0 && data[1] <= 7) {
      metres.put(event.tick(), Ratio.of(4L * data[0], 1L << data[1]));
    }
    if (tempos.size() + metres.size() > ImportedPiece.MOST_MARKS) {
      throw fault(
          event.end(),
          ImportedPiece.tooMany(ImportedPiece.MOST_MARKS, "tempos and time signatures"));
    }
  }

  private Unreadable fault(int offset, String cause) {
    return new Unreadable(name, "at byte " + offset + ": " + cause);
  }
}
