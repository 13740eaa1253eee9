package org.colla.osc;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.colla.message.Message;
import org.colla.osc.wire.Decoder;
import org.colla.osc.wire.Encoder;

/** Opens the codec, which is private to its package, to the fuzzer. */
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
  public static List<Message> decodeStream(byte[] stream) throws IOException {
    List<Message> messages = new ArrayList<>();
    try (PacketSplitter splitter = new PacketSplitter(new ByteArrayInputStream(stream), () -> {})) {
      Framing framing = splitter.detect();
      while (true) {
        messages.addAll(decode(splitter.next(framing)));
      }
    } catch (EOFException | ProtocolException end) {
      return messages;
    }
  }

  public static byte[] stream(Framing framing, List<byte[]> packets) throws IOException {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    for (byte[] packet : packets) {
      framing.write(packet, stream);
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
