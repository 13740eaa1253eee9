package org.colla.osc;

import java.net.InetSocketAddress;
import java.util.Objects;
import org.colla.osc.tcp.TcpConnection;
import org.jspecify.annotations.Nullable;

/** Where an answer goes: to a UDP socket, or back along a TCP connection. */
public final class Asker {
  private final InetSocketAddress address;
  final @Nullable TcpConnection connection;

  Asker(InetSocketAddress address, @Nullable TcpConnection connection) {
    this.address = address;
    this.connection = connection;
  }

  public static Asker at(InetSocketAddress socket) {
    return new Asker(socket, null);
  }

  /** A UDP port of the same host. */
  public Asker atPort(int port) {
    return at(new InetSocketAddress(address.getAddress(), port));
  }

  /** Whether its TCP connection has closed. Always false over UDP. */
  public boolean isGone() {
    return connection != null && !connection.isOpen();
  }

  InetSocketAddress address() {
    return address;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Asker that
        && address.equals(that.address)
        && Objects.equals(connection, that.connection);
  }

  @Override
  public int hashCode() {
    return address.hashCode();
  }
}
