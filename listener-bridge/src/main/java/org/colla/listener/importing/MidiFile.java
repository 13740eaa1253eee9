package org.colla.listener.importing;

import java.math.BigInteger;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.colla.text.Source;
import org.colla.time.Ratio;

/**
 * The notes, tempos and metres of a standard MIDI file. The JDK's reader names no fault's place.
 */
final class MidiFile {
  private static final int TRACK = 0x4D54726B;
  private static final int LONGEST_NAME = 1000;
  private static final int MICROS_AT_120 = 500_000;

  /** A key going down, or with velocity 0 up. Channels count from 1. */
  record Key(long tick, int track, int channel, int key, int velocity) {}

  private record Pace(double seconds, double perTick) {}

  /** In the order of time. */
  final List<Key> keys = new ArrayList<>();

  final Map<Integer, String> trackNames = new HashMap<>();

  /** Microseconds a quarter note, from each tick on. */
  final NavigableMap<Long, Integer> tempos = new TreeMap<>(Map.of(0L, MICROS_AT_120));

  /** Quarter notes a bar, from each tick on. */
  final NavigableMap<Long, Ratio> metres = new TreeMap<>(Map.of(0L, Ratio.of(4, 1)));

  final String name;
  int ticksPerQuarter;

  private final ByteBuffer in;
  private final NavigableMap<Long, Pace> paces = new TreeMap<>();

  MidiFile(String name, byte[] bytes) {
    this.name = name;
    in = ByteBuffer.wrap(bytes);
    try {
      chunks();
    } catch (BufferUnderflowException e) {
      throw fault("the file or its track is cut short");
    }
    keys.sort(Comparator.comparingLong(Key::tick));
    tempos.forEach(
        (tick, micros) ->
            paces.put(tick, new Pace(secondsAt(tick), micros / 1e6 / ticksPerQuarter)));
  }

  /** Where the MIDI data starts, or -1. Windows may wrap it in a RIFF file. */
  static int startOf(byte[] bytes) {
    String head = new String(bytes, 0, Math.min(bytes.length, 24), StandardCharsets.ISO_8859_1);
    return head.startsWith("MThd")
        ? 0
        : head.startsWith("RIFF") && head.startsWith("MThd", 20) ? 20 : -1;
  }

  double secondsAt(long tick) {
    Map.Entry<Long, Pace> pace = paces.floorEntry(tick);
    return pace == null
        ? 0
        : pace.getValue().seconds + (double) (tick - pace.getKey()) * pace.getValue().perTick;
  }

  private void chunks() {
    in.position(Math.max(0, startOf(in.array()))).getInt();
    int header = in.getInt();
    int format = in.getShort();
    int tracks = in.getShort() & 0xFFFF;
    short division = in.getShort();
    if (format == 2 && tracks > 1) {
      throw fault("format 2 holds several separate pieces; save one of them as format 0 or 1");
    }
    skip(header - 6);
    for (int track = 0; track < tracks; ) {
      int kind = in.getInt();
      int length = in.getInt();
      int start = in.position();
      skip(length);
      if (kind == TRACK) {
        in.limit(in.position()).position(start);
        track(track++);
        in.position(in.limit()).limit(in.capacity());
      }
    }
    ticksPerQuarter = division;
    if (division < 0) {
      // Timecode: frames a second and ticks a frame, whatever the tempo. 29 stands for 29.97.
      int frames = -(division >> 8);
      ticksPerQuarter = (frames == 29 ? 30 : frames) * (division & 0xFF);
      tempos.clear();
      tempos.put(0L, frames == 29 ? 1_001_000 : 1_000_000);
    }
    if (ticksPerQuarter == 0) {
      in.position(12);
      throw fault("the header gives no ticks to a beat");
    }
  }

  private void track(int track) {
    long tick = 0;
    int running = 0;
    while (in.hasRemaining()) {
      tick += quantity();
      int status = in.get() & 0xFF;
      if (status < 0x80) {
        in.position(in.position() - 1);
        status = running;
      }
      if (status == 0xFF) {
        int type = in.get();
        if (type == 0x2F) {
          return;
        }
        meta(type, tick, track);
      } else if (status == 0xF0 || status == 0xF7) {
        skip(quantity());
      } else if (status < 0x80 || status > 0xF0) {
        throw fault("track " + (track + 1) + " holds something that is no MIDI message");
      } else {
        running = status;
        message(status, tick, track);
      }
    }
  }

  private void message(int status, long tick, int track) {
    int first = in.get() & 0x7F;
    int second = (status & 0xE0) == 0xC0 ? 0 : in.get() & 0x7F;
    if (status < 0xA0) {
      keys.add(new Key(tick, track, (status & 0x0F) + 1, first, status < 0x90 ? 0 : second));
      if (keys.size() > 2 * ImportedPiece.MOST_NOTES) {
        throw fault("the piece has more than " + ImportedPiece.MOST_NOTES + " notes");
      }
    }
  }

  private void meta(int type, long tick, int track) {
    int length = quantity();
    skip(length);
    int start = in.position() - length;
    byte[] data = Arrays.copyOfRange(in.array(), start, start + Math.min(length, LONGEST_NAME));
    if (type == 0x03) {
      trackNames.putIfAbsent(track, ScoreWriter.plain(Source.decode(name, data).text()));
    } else if (type == 0x51 && length == 3) {
      int micros = new BigInteger(1, data).intValue();
      if (micros == 0) {
        throw fault("this tempo gives a beat no length");
      }
      tempos.put(tick, micros);
    } else if (type == 0x58 && length >= 2 && data[0] > 0 && data[1] >= 0 && data[1] <= 7) {
      metres.put(tick, Ratio.of(4L * data[0], 1L << data[1]));
    }
    if (tempos.size() + metres.size() > ImportedPiece.MOST_MARKS) {
      throw fault(
          "the piece has more than " + ImportedPiece.MOST_MARKS + " tempos and time signatures");
    }
  }

  /** Up to four bytes of seven bits, the high bit saying that more follow. */
  private int quantity() {
    int value = 0;
    for (int i = 0; i < 4; i++) {
      byte next = in.get();
      value = (value << 7) | (next & 0x7F);
      if (next >= 0) {
        return value;
      }
    }
    throw fault("a length runs over four bytes");
  }

  private void skip(int count) {
    if (count < 0 || count > in.remaining()) {
      throw new BufferUnderflowException();
    }
    in.position(in.position() + count);
  }

  private Unreadable fault(String cause) {
    return new Unreadable(name, "at byte " + in.position() + ": " + cause);
  }
}
