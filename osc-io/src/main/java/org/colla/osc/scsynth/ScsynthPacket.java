package org.colla.osc.scsynth;

import java.nio.ByteBuffer;
import org.colla.message.Message;
import org.colla.osc.wire.Encoder;
import org.jspecify.annotations.Nullable;

/** One datagram for an scsynth: a bundle, or one message alone. */
public final class ScsynthPacket {
  /** Null for a bundle. */
  final @Nullable Message alone;

  /** How many messages it holds. */
  public final int messages;

  /** Whether it must be sent however late it is. */
  final boolean sure;

  final boolean quits;
  private final ByteBuffer bytes;

  /** When it should be carried out, by {@link System#nanoTime}. */
  long due;

  /** The bytes are copied, since the packet may have to wait. */
  ScsynthPacket(
      ByteBuffer bytes, @Nullable Message alone, int messages, boolean sure, boolean quits) {
    this.bytes = ByteBuffer.allocate(bytes.remaining()).put(bytes).flip();
    this.alone = alone;
    this.messages = messages;
    this.sure = sure;
    this.quits = quits;
  }

  ByteBuffer packet() {
    return bytes.duplicate();
  }

  public void date(long tag, long nanoTime) {
    due = nanoTime;
    if (alone == null) {
      Encoder.tag(bytes, tag);
    }
  }

  boolean is(String command) {
    return alone != null && alone.address().equals(command);
  }
}
