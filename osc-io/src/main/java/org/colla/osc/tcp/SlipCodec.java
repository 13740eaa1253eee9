package org.colla.osc.tcp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.TooLongFrameException;
import java.nio.ByteBuffer;
import java.util.List;

/** Writes and reads SLIP (RFC 1055). Two ENDs in a row are read as an empty packet. */
final class SlipCodec extends ByteToMessageDecoder {
  static final byte END = (byte) 0xc0;
  private static final byte ESCAPE = (byte) 0xdb;
  private static final byte ESCAPED_END = (byte) 0xdc;
  private static final byte ESCAPED_ESCAPE = (byte) 0xdd;

  private ByteBuf packet = Unpooled.buffer(0);
  private boolean escaped;

  static ByteBuf encode(ByteBuffer packet, ByteBuf frame) {
    frame.writeByte(END);
    while (packet.hasRemaining()) {
      byte next = packet.get();
      if (next == END || next == ESCAPE) {
        frame.writeByte(ESCAPE).writeByte(next == END ? ESCAPED_END : ESCAPED_ESCAPE);
      } else {
        frame.writeByte(next);
      }
    }
    return frame.writeByte(END);
  }

  /** Reads up to the end of one packet. Netty calls this again for as long as bytes are left. */
  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> packets) {
    while (in.isReadable() && packets.isEmpty()) {
      byte next = in.readByte();
      boolean wasEscaped = escaped;
      escaped = next == ESCAPE && !wasEscaped;
      if (next == END) {
        packets.add(packet);
        packet = Unpooled.buffer(0);
      } else if (!escaped) {
        if (packet.writerIndex() == FrameCodec.LARGEST_PACKET) {
          throw new TooLongFrameException();
        }
        packet.writeByte(wasEscaped ? unescape(next) : next);
      }
    }
  }

  private static byte unescape(byte code) {
    return code == ESCAPED_END ? END : code == ESCAPED_ESCAPE ? ESCAPE : code;
  }
}
