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
 * spares each message the search for a route. Any other host gets one that is not, and so still
 * works if the machine's address changes. Hosts don't share while there are sockets to spare: what
 * waits for one that is switched off would fill the socket.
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
