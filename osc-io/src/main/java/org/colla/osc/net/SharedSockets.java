package org.colla.osc.net;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.util.HashMap;
import java.util.Map;

/**
 * The UDP sockets that messages leave from. A receiver on this machine gets a connected one, which
 * spares each message the search for a route. Any other host gets an unconnected one, which still
 * works if this machine's address changes. Each host has its own while there are sockets to spare,
 * because packets for a host that is switched off fill a socket's buffer.
 */
public final class SharedSockets implements Closeable {
  private static final int MOST_CONNECTED = 64;
  private static final int MOST = MOST_CONNECTED + 256;

  private final Map<InetSocketAddress, DatagramChannel> sockets = new HashMap<>();

  public DatagramChannel towards(InetSocketAddress target) throws IOException {
    InetAddress host = target.getAddress();
    boolean connected =
        host.isLoopbackAddress()
            && (sockets.containsKey(target) || sockets.size() < MOST_CONNECTED);
    InetSocketAddress key = connected ? target : new InetSocketAddress(host, 0);
    if (!sockets.containsKey(key) && sockets.size() >= MOST) {
      key = new InetSocketAddress(UdpSockets.localFor(host), 0);
    }
    DatagramChannel socket = sockets.get(key);
    if (socket == null) {
      socket = UdpSockets.towards(host);
      sockets.put(key, socket);
      if (connected) {
        socket.connect(target);
      }
    }
    return socket;
  }

  @Override
  public void close() throws IOException {
    for (DatagramChannel socket : sockets.values()) {
      socket.close();
    }
  }
}
