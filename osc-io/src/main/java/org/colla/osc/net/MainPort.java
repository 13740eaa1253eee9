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
 * The UDP port for reports and commands. When there is nothing else to wait for, the thread sleeps
 * in the socket itself and not in the selector, which takes a seventh off the time that a report
 * waits.
 */
public final class MainPort {
  public final DatagramChannel channel;
  public final InetSocketAddress address;
  private final Selector selector;

  /**
   * Sends the wake-up packets. The port cannot send them itself, because a blocking channel is
   * closed when a thread that uses it is interrupted.
   */
  private final @Nullable DatagramChannel waker;

  private final @Nullable SocketAddress wakerAddress;
  private SelectionKey key;
  private volatile boolean blocks;

  public MainPort(InetSocketAddress wanted) throws IOException {
    channel = UdpSockets.boundTo(wanted);
    address = (InetSocketAddress) channel.getLocalAddress();
    InetAddress host = address.getAddress();
    waker = host.isLoopbackAddress() ? UdpSockets.boundTo(new InetSocketAddress(host, 0)) : null;
    wakerAddress = waker == null ? null : waker.getLocalAddress();
    selector = Selector.open();
    key = channel.register(selector, SelectionKey.OP_READ);
  }

  /** Returns the selector, and makes sure that this port is registered with it. */
  public Selector selector() throws IOException {
    if (blocks) {
      blocks = false;
      key = channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
    }
    return selector;
  }

  /**
   * Makes the channel blocking if it is the only one, and returns whether it is. It must also be on
   * loopback, where sending an answer from it can never block.
   */
  public boolean block() throws IOException {
    if (!blocks && selector.keys().size() == 1 && waker != null) {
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
      if (blocks && waker != null) {
        waker.send(ByteBuffer.allocate(0), address);
      }
    } catch (IOException closed) {
      // The port is closed, so no thread sleeps in it.
    }
  }

  public boolean isWakeUpFrom(InetSocketAddress sender) {
    return sender.equals(wakerAddress);
  }

  /** Also closes every other channel that is registered with the selector. */
  public void close() throws IOException {
    for (SelectionKey each : List.copyOf(selector.keys())) {
      each.channel().close();
    }
    channel.close();
    selector.close();
    if (waker != null) {
      waker.close();
    }
  }
}
