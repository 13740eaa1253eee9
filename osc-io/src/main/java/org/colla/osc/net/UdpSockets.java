package org.colla.osc.net;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.net.UnknownHostException;
import java.nio.channels.DatagramChannel;

/** Opens UDP sockets. */
public final class UdpSockets {
  /** Room for a burst; the system grants what it can. */
  private static final int BUFFER = 1 << 20;

  private UdpSockets() {}

  /** A socket that never blocks, at this address. */
  public static DatagramChannel boundTo(InetSocketAddress local) throws IOException {
    DatagramChannel channel = open(local.getAddress());
    try {
      channel.configureBlocking(false);
      return channel.bind(local);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  /** A socket that can reach this peer. It is bound to loopback if the peer is on this machine. */
  public static DatagramChannel towards(InetAddress peer) throws IOException {
    return boundTo(new InetSocketAddress(localFor(peer), 0));
  }

  static InetAddress localFor(InetAddress peer) throws UnknownHostException {
    String loopback = peer instanceof Inet4Address ? "127.0.0.1" : "::1";
    return peer.isLoopbackAddress()
        ? InetAddress.getByName(loopback)
        : InetAddress.getByAddress(new byte[peer.getAddress().length]);
  }

  private static DatagramChannel open(InetAddress address) throws IOException {
    DatagramChannel channel;
    try {
      channel =
          DatagramChannel.open(
              address instanceof Inet4Address
                  ? StandardProtocolFamily.INET
                  : StandardProtocolFamily.INET6);
    } catch (UnsupportedOperationException e) {
      throw new IOException("this machine has no IPv6", e);
    }
    return channel
        .setOption(StandardSocketOptions.SO_RCVBUF, BUFFER)
        .setOption(StandardSocketOptions.SO_SNDBUF, BUFFER)
        .setOption(StandardSocketOptions.SO_BROADCAST, true);
  }
}
