package org.colla.osc;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.List;
import org.colla.message.Input;
import org.colla.osc.net.UdpSockets;
import org.colla.osc.tcp.TcpClient;
import org.colla.osc.wire.Encoder;
import org.colla.time.Seconds;

/** Sends recorded inputs to a daemon in real time, each at its date. */
public final class Performer {
  /** After a failure, an input that is this late is left out: it would come in a burst. */
  private static final Seconds STALE = new Seconds(0.1);

  private interface Sender {
    void send(ByteBuffer packet) throws IOException;
  }

  private Performer() {}

  /** Over UDP. Starts now, and returns when the last input has left. */
  public static void perform(List<Input> inputs, InetSocketAddress daemon) throws IOException {
    perform(inputs, new Endpoint(daemon, null));
  }

  /** If the daemon goes away it plays on, and throws at the end for what could not be sent. */
  public static void perform(List<Input> inputs, Endpoint daemon) throws IOException {
    Encoder encoder = daemon.newExactEncoder();
    for (Input input : inputs) {
      encode(encoder, input, daemon);
    }
    InetSocketAddress address = daemon.address();
    Framing framing = daemon.framing();
    if (framing == null) {
      try (DatagramChannel socket = UdpSockets.towards(address.getAddress())) {
        socket.configureBlocking(true);
        play(inputs, encoder, daemon, packet -> socket.send(packet, address));
      }
    } else {
      try (TcpClient client = new TcpClient(address, framing.codec(), answer -> {}, () -> {})) {
        play(inputs, encoder, daemon, client::send);
        client.finish();
      }
    }
  }

  private static void play(List<Input> inputs, Encoder encoder, Endpoint daemon, Sender sender)
      throws IOException {
    MachineClock clock = new MachineClock();
    IOException trouble = null;
    int lost = 0;
    clock.start();
    for (Input input : inputs) {
      ByteBuffer packet = encode(encoder, input, daemon);
      clock.waitUntil(input.date());
      try {
        if (trouble != null && input.date().plus(STALE).isBefore(clock.now())) {
          lost++;
        } else {
          sender.send(packet);
        }
      } catch (IOException e) {
        trouble = e;
        lost++;
      }
    }
    if (trouble != null) {
      String count = lost + " of " + inputs.size() + " messages were left out: ";
      throw new IOException(count + trouble.getMessage(), trouble);
    }
  }

  private static ByteBuffer encode(Encoder encoder, Input input, Endpoint daemon)
      throws IOException {
    ByteBuffer packet = encoder.encode(input.message());
    if (packet == null) {
      throw new IOException(
          "the message at " + input.date().value() + " s is " + daemon.tooLarge());
    }
    return packet;
  }
}
