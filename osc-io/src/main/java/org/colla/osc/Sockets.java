package org.colla.osc;

import java.net.InetSocketAddress;
import org.colla.osc.net.HostResolver;

/** Writes a socket's address for people. */
public final class Sockets {
  private Sockets() {}

  /** As the user writes it: {@code HOST:PORT}. */
  public static String name(InetSocketAddress address) {
    return HostResolver.name(address);
  }
}
