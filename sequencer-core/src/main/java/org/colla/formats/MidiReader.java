package org.colla.formats;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Reads the messages of a standard MIDI file, track by track. */
public final class MidiReader {
  public static final int META = 0xFF;
  public static final int TEMPO = 0x51;
  public static final int END_OF_TRACK = 0x2F;

  private static final int TRACK = 0x4D54726B;

  /**
   * One message. Tracks count from 0.
   *
   * @param start where its bytes start in the file: after the status, and after a sysex's length
   * @param data where its data start, which for a meta message is after its type and length
   */
  public record TrackEvent(int track, long tick, int status, int start, int data, int end) {}

  private final ByteBuffer in;
  private final boolean strict;
  private int tracks;
  private short division;

  /**
   * @param strict whether to refuse what the standard forbids, and to stop where the header and the
   *     end-of-track messages say. Otherwise every byte of every track chunk is read.
   */
  public MidiReader(byte[] bytes, boolean strict) {
    in = ByteBuffer.wrap(bytes);
    this.strict = strict;
  }

  /** Where the MIDI data starts, or -1. Windows may wrap it in a RIFF file. */
  public static int startOf(byte[] bytes) {
    String head = new String(bytes, 0, Math.min(bytes.length, 24), StandardCharsets.ISO_8859_1);
    return head.startsWith("MThd")
        ? 0
        : head.startsWith("RIFF") && head.startsWith("MThd", 20) ? 20 : -1;
  }

  /** Hands over each message, or throws a {@link FormatException}. */
  public void read(Consumer<TrackEvent> handler) {
    try {
      int declared = header();
      while (strict ? tracks < declared : in.remaining() >= 8) {
        int kind = in.getInt();
        int length = in.getInt();
        int start = skip(length);
        if (kind == TRACK) {
          in.limit(in.position()).position(start);
          track(tracks++, handler);
          in.position(in.limit()).limit(in.capacity());
        }
      }
    } catch (BufferUnderflowException e) {
      throw new FormatException("the file or its track is cut short", in.position());
    }
  }

  public int tracks() {
    return tracks;
  }

  /** Ticks a quarter note; if negative, minus the frames a second and then the ticks a frame. */
  public short division() {
    return division;
  }

  /** Gives the number of tracks that the header declares. */
  private int header() {
    in.position(Math.max(0, startOf(in.array()))).getInt();
    int length = in.getInt();
    int format = in.getShort();
    int declared = in.getShort() & 0xFFFF;
    division = in.getShort();
    if (!strict) {
      in.position(in.position() - 6);
    } else if (format == 2 && declared > 1) {
      throw fault("format 2 holds several separate pieces; save one of them as format 0 or 1");
    }
    skip(strict ? length - 6 : length);
    return declared;
  }

  private void track(int track, Consumer<TrackEvent> handler) {
    long tick = 0;
    int running = 0;
    while (in.hasRemaining()) {
      tick += quantity();
      int status = in.get() & 0xFF;
      if (status < 0x80) {
        in.position(in.position() - 1);
        status = running;
      }
      int start = in.position();
      int data = start;
      if (status == META) {
        if (in.get() == END_OF_TRACK && strict) {
          return;
        }
        data = skip(quantity());
      } else if (strict && (status < 0x80 || (status > 0xF0 && status != 0xF7))) {
        throw fault("track " + (track + 1) + " holds something that is no MIDI message");
      } else if (status >= 0xF0) {
        start = skip(quantity());
        data = start;
      } else {
        running = status;
        for (int left = (status & 0xE0) == 0xC0 ? 1 : 2; left > 0; left--) {
          in.get();
        }
      }
      handler.accept(new TrackEvent(track, tick, status, start, data, in.position()));
    }
  }

  /** Up to four bytes of seven bits, the high bit saying that more follow. */
  private int quantity() {
    int value = 0;
    byte next = -1;
    for (int i = 0; i < 4 && next < 0; i++) {
      next = in.get();
      value = (value << 7) | (next & 0x7F);
    }
    if (next < 0 && strict) {
      throw fault("a length runs over four bytes");
    }
    return value;
  }

  /** Gives the position of the first byte that it skips. */
  private int skip(int count) {
    if (count < 0 || count > in.remaining()) {
      throw new BufferUnderflowException();
    }
    return in.position(in.position() + count).position() - count;
  }

  private FormatException fault(String cause) {
    return new FormatException(cause, in.position());
  }
}
