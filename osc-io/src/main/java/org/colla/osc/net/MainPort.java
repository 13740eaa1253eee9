package org.colla.osc.net;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The port for reports. When there is nothing else to wait for, the thread sleeps in the socket
 * itself and not in the selector, which takes a seventh off the time that a report waits.
 */
public final class MainPort {
  public final DatagramChannel channel;
  public final InetSocketAddress address;
  private final Selector selector;

  /**
   * Not the port itself: a thread that is interrupted while it uses a blocking channel closes it.
   */
  private final @Nullable DatagramChannel knocker;

  private final @Nullable SocketAddress knockerAddress;
  private SelectionKey key;
  private volatile boolean blocks;

  public MainPort(InetSocketAddress wanted) throws IOException {
    channel = UdpSockets.boundTo(wanted);
    address = (InetSocketAddress) channel.getLocalAddress();
    InetAddress host = address.getAddress();
    knocker = host.isLoopbackAddress() ? UdpSockets.boundTo(new InetSocketAddress(host, 0)) : null;
    knockerAddress = knocker == null ? null : knocker.getLocalAddress();
    selector = Selector.open();
    key = channel.register(selector, SelectionKey.OP_READ);
  }

  /** With this port among its keys. */
  public Selector selector() throws IOException {
    if (blocks) {
      blocks = false;
      key = channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
    }
    return selector;
  }

  /**
   * Has the channel block, if it is the only one. It must be on the loopback too, where an answer
   * that is sent from it can never block in its turn.
   */
  public boolean block() throws IOException {
    if (!blocks && selector.keys().size() == 1 && knocker != null) {
      key.cancel();
      selector.selectNow();
      channel.configureBlocking(true);
      blocks = true;
    }
    return blocks;
  }

  /** From any thread: ends a sleep of either kind. The port may get an empty packet. */
  public void wake() {
    selector.wakeup();
    try {
      if (blocks && knocker != null) {
        knocker.send(ByteBuffer.allocate(0), address);
      }
    } catch (IOException closed) {
      // Nobody is asleep in it.
    }
  }

  public boolean isWakeUpFrom(InetSocketAddress sender) {
    return sender.equals(knockerAddress);
  }

  /** And every channel that is registered beside it. */
  public void close() throws IOException {
    for (SelectionKey each : List.copyOf(selector.keys())) {
      each.channel().close();
    }
    channel.close();
    selector.close();
    if (knocker != null) {
      knocker.close();
    }
  }
}
