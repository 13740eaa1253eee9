package org.colla.osc;

import java.net.InetSocketAddress;
import org.colla.osc.tcp.FrameCodec;
import org.colla.osc.wire.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * The address and the transport of a receiver.
 *
 * @param framing that of a TCP connection; null for UDP
 */
public record Endpoint(InetSocketAddress address, @Nullable Framing framing) {
  /** As the user writes it. */
  @Override
  public String toString() {
    String scheme = framing == null ? "" : framing == Framing.SLIP ? "slip://" : "tcp://";
    return scheme + Sockets.name(address);
  }

  /** An encoder that changes no real, for messages as large as a daemon takes here. */
  Encoder newExactEncoder() {
    return new Encoder(
        /* exact= */ true, framing == null ? Encoder.LARGEST_PACKET : FrameCodec.LARGEST_PACKET);
  }

  /** Says what is wrong with a message that such an encoder refuses. */
  String tooLarge() {
    return framing == null
        ? "larger than a UDP datagram; send it to tcp://HOST:PORT, which run opens with --tcp"
        : "larger than " + (FrameCodec.LARGEST_PACKET >> 20) + " MB";
  }
}
