package org.colla.osc.scsynth;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.colla.message.Atom;
import org.colla.message.Destination;
import org.colla.message.Message;
import org.colla.osc.net.UdpSockets;
import org.colla.osc.wire.Decoder;
import org.colla.osc.wire.Encoder;
import org.jspecify.annotations.Nullable;

/** The UDP socket for one scsynth. Any thread may write; one thread listens. */
final class ScsynthSocket {
  static final long POLL_NANOS = 250_000_000;

  /** What the listening thread does. */
  interface Listener {
    /** Called four times a second. The address is null until its host has been found. */
    void poll(@Nullable InetSocketAddress address);

    void receive(Message reply);
  }

  private record Connected(DatagramChannel channel, InetSocketAddress target) {}

  private final Decoder decoder = new Decoder();
  private final Encoder encoder = new Encoder(/* exact= */ false);
  private volatile @Nullable Connected connected;
  private volatile boolean closed;

  boolean write(@Nullable ByteBuffer packet) {
    Connected open = connected;
    try {
      return open != null && packet != null && open.channel.send(packet, open.target) > 0;
    } catch (IOException unreachable) {
      return false; // The polls will go unanswered too, and that is reported.
    }
  }

  synchronized void send(Message message) {
    write(encoder.encode(message));
  }

  synchronized void sendSynthDef(byte[] synthDef) {
    write(encoder.encode("/d_recv", synthDef));
  }

  /** Sends a command whose failure the server is not to print. */
  synchronized void sendQuietly(Message message) {
    encoder.clear();
    List.of(errors(-1), message, errors(-2)).forEach(encoder::addToBundle);
    write(encoder.packet(0, encoder.end()));
  }

  /** Returns once the socket is closed. A given address overrides the score's. */
  void listen(Destination server, @Nullable InetSocketAddress given, Listener listener)
      throws IOException {
    InetSocketAddress address = given;
    while (address == null || address.isUnresolved()) {
      if (closed) {
        return;
      }
      address = new InetSocketAddress(server.host(), server.port());
      if (address.isUnresolved()) {
        listener.poll(null);
        LockSupport.parkNanos(POLL_NANOS);
      }
    }
    try (DatagramChannel channel = UdpSockets.towards(address.getAddress());
        Selector selector = Selector.open()) {
      channel.register(selector, SelectionKey.OP_READ);
      connected = new Connected(channel, address);
      ByteBuffer packet = ByteBuffer.allocate(Encoder.LARGEST_PACKET + 64);
      for (long polled = System.nanoTime() - POLL_NANOS; !closed; ) {
        if (System.nanoTime() - polled >= POLL_NANOS) {
          polled = System.nanoTime();
          listener.poll(address);
        }
        selector.select(Math.max(1, (polled + POLL_NANOS - System.nanoTime()) / 1_000_000));
        selector.selectedKeys().clear();
        if (channel.receive(packet.clear()) instanceof InetSocketAddress sender
            && sender.getPort() == address.getPort()
            && (address.getAddress().isLoopbackAddress() || sender.equals(address))) {
          decode(packet.flip()).forEach(listener::receive);
        }
      }
    }
  }

  void close() {
    closed = true;
  }

  private List<Message> decode(ByteBuffer packet) {
    try {
      return decoder.decode(packet);
    } catch (Decoder.Malformed junk) {
      return List.of(); // The sender is no scsynth, so the polls will go unanswered.
    }
  }

  private static Message errors(int mode) {
    return Message.of("/error", new Atom.Int(mode));
  }
}
