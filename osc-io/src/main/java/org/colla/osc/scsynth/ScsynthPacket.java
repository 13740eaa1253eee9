package org.colla.osc.scsynth;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.osc.wire.Decoder;
import org.colla.osc.wire.Encoder;
import org.jspecify.annotations.Nullable;

/** What goes to an scsynth in one datagram: a bundle, or one message alone. */
public final class ScsynthPacket {
  /** The time tag that means no waiting. */
  public static final long AT_ONCE = 1;

  private static final int BUNDLE_HEAD = 16;

  final @Nullable Message alone;
  public ByteBuffer bytes;
  public int messages;
  public boolean sure;
  public boolean quits;

  /** When it should be carried out, by {@link System#nanoTime}. */
  long due;

  public ScsynthPacket(ByteBuffer bytes, @Nullable Message alone) {
    this.bytes = bytes;
    this.alone = alone;
  }

  /** An empty bundle, with room for so many bytes at first. */
  public static ScsynthPacket bundle(int room) {
    ByteBuffer bytes = ByteBuffer.allocate(BUNDLE_HEAD + room);
    return new ScsynthPacket(bytes.putLong(Decoder.BUNDLE).putLong(AT_ONCE), null);
  }

  /** The {@code /d_recv} of a SynthDef, unless it is too large for a datagram. */
  public static Optional<ByteBuffer> teaching(Output.Attach server, String name) {
    byte[] synthDef = server.synthDefs().getOrDefault(name, new byte[0]);
    byte[] head = "/d_recv\0,b\0\0".getBytes(StandardCharsets.US_ASCII);
    int size = head.length + 4 + ((synthDef.length + 3) & ~3);
    return size > Encoder.LARGEST_PACKET
        ? Optional.empty()
        : Optional.of(
            ByteBuffer.allocate(size).put(head).putInt(synthDef.length).put(synthDef).rewind());
  }

  ByteBuffer packet() {
    return bytes.duplicate().flip();
  }

  public void append(ByteBuffer message) {
    if (bytes.remaining() < 4 + message.remaining()) {
      bytes =
          ByteBuffer.allocate(2 * (bytes.position() + 4 + message.remaining())).put(bytes.flip());
    }
    bytes.putInt(message.remaining()).put(message);
  }

  public void date(long tag, long nanoTime) {
    due = nanoTime;
    if (alone == null) {
      bytes.putLong(8, tag);
    }
  }

  boolean is(String command) {
    return alone != null && alone.address().equals(command);
  }
}
