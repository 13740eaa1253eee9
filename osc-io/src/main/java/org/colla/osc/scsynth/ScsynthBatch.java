package org.colla.osc.scsynth;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.colla.message.Atom;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.osc.wire.Encoder;
import org.jspecify.annotations.Nullable;

/** Packs one instant's commands for one server into as few datagrams as it can. */
public final class ScsynthBatch {
  /** The server carries these out on another thread, so no time tag could order them. */
  public static final List<String> UNBUNDLED =
      List.of("/notify", "/d_recv", "/sync", "/b_allocRead");

  /** Some systems carry no larger datagram than 9216 bytes. */
  private static final int LARGEST_BUNDLE = 8192;

  private final Encoder encoder = new Encoder(/* exact= */ false);
  private final List<ScsynthPacket> packets = new ArrayList<>();
  private int bundled;
  private boolean sure;
  private boolean quits;

  /** False if the message is too large for a datagram. */
  public boolean add(Output.Send send, Map<String, byte[]> synthDefs) {
    Message message = send.message();
    if (UNBUNDLED.contains(message.address())) {
      endBundle(encoder.end());
      ByteBuffer bytes = encodeAlone(message, synthDefs);
      if (bytes != null) {
        packets.add(new ScsynthPacket(bytes, message, 1, send.sure(), /* quits= */ false));
      }
      encoder.clear();
      return bytes != null;
    }
    int end = encoder.end();
    if (!encoder.addToBundle(message)) {
      return false;
    }
    if (encoder.end() > LARGEST_BUNDLE && bundled > 0) {
      endBundle(end);
      return add(send, synthDefs);
    }
    bundled++;
    sure |= send.sure();
    quits |= message.address().equals("/quit");
    return true;
  }

  /** Returns the packets in their order, and starts afresh. */
  public List<ScsynthPacket> take() {
    endBundle(encoder.end());
    List<ScsynthPacket> taken = List.copyOf(packets);
    packets.clear();
    return taken;
  }

  /** The first argument, if it is a word. */
  public static String name(Message message) {
    return word(message, 0);
  }

  private void endBundle(int end) {
    if (bundled > 0) {
      packets.add(new ScsynthPacket(encoder.packet(0, end), null, bundled, sure, quits));
    }
    encoder.clear();
    bundled = 0;
    sure = false;
    quits = false;
  }

  private @Nullable ByteBuffer encodeAlone(Message message, Map<String, byte[]> synthDefs) {
    return switch (message.address()) {
      case "/d_recv" ->
          encoder.encode("/d_recv", synthDefs.getOrDefault(name(message), new byte[0]));
      case "/b_allocRead" -> {
        // The server has a working directory of its own.
        Atom path = new Atom.Text(Path.of(word(message, 1)).toAbsolutePath().toString());
        yield encoder.encode(Message.of("/b_allocRead", message.atoms().get(0), path));
      }
      default -> encoder.encode(message);
    };
  }

  private static String word(Message message, int index) {
    return message.atoms().get(index) instanceof Atom.Text text ? text.value() : "";
  }
}
