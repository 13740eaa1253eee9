package org.colla.osc;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.TooLongFrameException;
import java.io.ByteArrayOutputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.colla.message.Message;
import org.colla.osc.tcp.FrameCodec;
import org.colla.osc.wire.Decoder;
import org.colla.osc.wire.Encoder;

/** Encodes and decodes packets and streams for the fuzzer. */
public final class Packets {
  private static final Decoder DECODER = new Decoder();

  private Packets() {}

  /** None if the packet is refused. */
  public static List<Message> decode(ByteBuffer packet) {
    try {
      return DECODER.decode(packet);
    } catch (Decoder.Malformed refused) {
      return List.of();
    }
  }

  /** What a TCP connection yields until it ends or is refused. */
  public static List<Message> decodeStream(byte[] stream) {
    List<Message> messages = new ArrayList<>();
    EmbeddedChannel channel = new EmbeddedChannel();
    try {
      if (stream.length > 0) {
        channel.pipeline().addLast(FrameCodec.startingWith(stream[0]).newDecoder());
        channel.writeInbound(Unpooled.wrappedBuffer(stream));
      }
    } catch (ProtocolException | TooLongFrameException ignored) {
      // The packets before the refusal still count.
    }
    for (ByteBuf packet = channel.readInbound(); packet != null; packet = channel.readInbound()) {
      messages.addAll(decode(packet.nioBuffer()));
    }
    return messages;
  }

  public static byte[] stream(Framing framing, List<byte[]> packets) {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    for (byte[] packet : packets) {
      stream.writeBytes(ByteBufUtil.getBytes(framing.codec().frame(ByteBuffer.wrap(packet))));
    }
    return stream.toByteArray();
  }

  public static byte[] encode(Message message, boolean bundled) {
    Encoder encoder = new Encoder(/* exact= */ true);
    encoder.add(message, bundled);
    byte[] packet = new byte[encoder.end()];
    encoder.packet(0, packet.length).get(packet);
    return packet;
  }
}
