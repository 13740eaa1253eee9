package org.colla.osc.tcp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import java.net.ProtocolException;
import java.nio.ByteBuffer;

/** Marks where each OSC packet ends in a stream, and finds those marks again. */
public enum FrameCodec {
  LENGTH,
  SLIP;

  public static final int LARGEST_PACKET = 8 << 20;

  /** Tells the framing from a stream's first byte. Other protocols, such as HTTP, are refused. */
  public static FrameCodec startingWith(byte first) throws ProtocolException {
    return switch (first) {
      case 0 -> LENGTH;
      case SlipCodec.END, '/', '#' -> SLIP;
      default -> throw new ProtocolException("it does not speak OSC");
    };
  }

  /** Copies the packet to the heap, since a pooled buffer could make the sender wait for a lock. */
  public ByteBuf frame(ByteBuffer packet) {
    int size = packet.remaining();
    ByteBuf frame = Unpooled.buffer(size + 4);
    return this == SLIP ? SlipCodec.encode(packet, frame) : frame.writeInt(size).writeBytes(packet);
  }

  /** A handler that passes on whole packets, and throws as soon as one is too large. */
  public ChannelHandler newDecoder() {
    if (this == SLIP) {
      return new SlipCodec();
    }
    return new LengthFieldBasedFrameDecoder(LARGEST_PACKET + 4, 0, 4, 0, 4) {
      /** Netty would keep a large packet's buffer for as long as any later byte waits in it. */
      @Override
      public void channelReadComplete(ChannelHandlerContext context) throws Exception {
        ByteBuf held = internalBuffer();
        if (held.capacity() > 4 * held.readableBytes() + (1 << 16)) {
          held.discardReadBytes().capacity(held.writerIndex());
        }
        super.channelReadComplete(context);
      }
    };
  }
}
