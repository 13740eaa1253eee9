package org.colla.library;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.colla.value.Values;

/** Reads a standard MIDI file into tabs. */
final class MidiToTabs {
  static final int META = 0xFF;
  static final int TEMPO = 0x51;

  private static final int HEADER = 0x4D546864;
  private static final int TRACK = 0x4D54726B;

  private record Timed(int track, long tick, Tab bytes) {}

  private final List<Timed> messages = new ArrayList<>();
  private int tracks;
  private short division;

  static Value read(Call call) {
    boolean joined = call.count() > 1 && Values.isTrue(call.map(1).get(Value.of("jointracks")));
    Optional<byte[]> bytes = call.context().bytes(call.text(0));
    if (bytes.isEmpty()) {
      return DataFiles.unreadable(call);
    }
    call.make(bytes.get().length);
    MidiToTabs file = new MidiToTabs();
    try {
      file.chunks(ByteBuffer.wrap(bytes.get()));
    } catch (BufferUnderflowException | IndexOutOfBoundsException | TextCursor.Misread wrong) {
      call.context().warn("\"" + call.text(0) + "\" is no MIDI file, or is cut short");
      return Value.UNDEF;
    }
    return file.inSeconds(joined);
  }

  private void chunks(ByteBuffer in) {
    if (in.getInt(0) != HEADER || in.getShort(12) == 0) {
      throw new TextCursor.Misread("no header");
    }
    division = in.getShort(12);
    while (in.remaining() >= 8) {
      int kind = in.getInt();
      int length = in.getInt();
      ByteBuffer chunk = in.slice(in.position(), length);
      in.position(in.position() + length);
      if (kind == TRACK) {
        track(chunk);
      }
    }
  }

  private void track(ByteBuffer in) {
    long tick = 0;
    int running = 0;
    while (in.hasRemaining()) {
      tick += quantity(in);
      int status = in.get(in.position()) < 0 ? in.get() & 0xFF : running;
      Tab bytes = Tab.of(Value.of(status));
      if (status == META) {
        // A meta message keeps its type and its length, as they stand in the file.
        int start = in.position();
        in.get();
        long length = quantity(in);
        length += in.position() - start;
        copy(in.position(start), length, bytes);
      } else if (status >= 0xF0) {
        copy(in, quantity(in), bytes);
      } else {
        running = status;
        copy(in, (status & 0xE0) == 0xC0 ? 1 : 2, bytes);
      }
      messages.add(new Timed(tracks, tick, bytes));
    }
    tracks++;
  }

  private static void copy(ByteBuffer in, long count, Tab bytes) {
    for (long i = 0; i < count; i++) {
      bytes.add(Value.of(in.get() & 0xFF));
    }
  }

  /** Up to four bytes of seven bits, the high bit saying that more follow. */
  private static long quantity(ByteBuffer in) {
    long value = 0;
    byte next = -1;
    for (int i = 0; i < 4 && next < 0; i++) {
      next = in.get();
      value = (value << 7) | (next & 0x7F);
    }
    return value;
  }

  private Value inSeconds(boolean joined) {
    messages.sort(Comparator.comparingLong(Timed::tick));
    Tab rows = Lists.numbered(joined ? 1 : tracks, track -> Tab.of());
    double[] lastDates = new double[rows.size()];
    // A negative division counts frames a second and ticks a frame, and knows no tempo.
    double tickLength =
        division > 0 ? 0.5 / division : 1.0 / (-(division >> 8) * (division & 0xFF));
    double date = 0;
    long tick = 0;
    for (Timed message : messages) {
      date += (double) (message.tick() - tick) * tickLength;
      tick = message.tick();
      int track = joined ? 0 : message.track();
      ((Tab) rows.get(track)).add(Tab.of(Value.of(date - lastDates[track]), message.bytes()));
      lastDates[track] = date;
      long[] bytes = message.bytes().items().stream().limit(6).mapToLong(Values::integer).toArray();
      if (division > 0 && bytes.length == 6 && bytes[0] == META && bytes[1] == TEMPO) {
        tickLength = (double) ((bytes[3] << 16) | (bytes[4] << 8) | bytes[5]) / 1e6 / division;
      }
    }
    return rows.size() == 1 ? rows.get(0) : rows;
  }
}
