package org.colla.osc;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.function.Consumer;
import org.colla.message.Message;
import org.colla.osc.net.Threads;

/** A client's TCP connection to a daemon. If that has been lost, the next message dials again. */
final class TcpClient implements Closeable {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final InetSocketAddress daemon;
  private final Framing framing;
  private final Consumer<Message> listener;
  private final Runnable lost;
  private TcpConnection connection;
  private Thread ear;

  /**
   * The listener hears each answer, and {@code lost} the end of a connection, on another thread.
   */
  TcpClient(InetSocketAddress daemon, Framing framing, Consumer<Message> listener, Runnable lost)
      throws IOException {
    this.daemon = daemon;
    this.framing = framing;
    this.listener = listener;
    this.lost = lost;
    connection = TcpConnection.dial(daemon, framing, PacketSplitter.LARGEST_PACKET);
    ear = listenTo(connection);
  }

  /** Waits only if much is waiting already. */
  void send(ByteBuffer packet) throws IOException {
    if (!connection.isOpen()) {
      connection.abandon();
      connection = TcpConnection.dial(daemon, framing, PacketSplitter.LARGEST_PACKET);
      ear = listenTo(connection);
    }
    if (!connection.send(packet) && !(connection.flush(PATIENCE) && connection.send(packet))) {
      connection.abandon();
      throw new IOException("the daemon does not take what it is sent");
    }
  }

  /** Returns when the daemon has read all, and has closed its end. */
  void finish() throws IOException {
    if (!connection.flush(PATIENCE)) {
      throw new IOException("the connection ended before all had left");
    }
    try {
      connection.sayGoodbye();
      ear.join(PATIENCE.toMillis());
    } catch (IOException ignored) {
      // It has gone first, as after a quit.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (ear.isAlive() && connection.isOpen()) {
      throw new IOException("the daemon has not read all that it was sent");
    }
  }

  @Override
  public void close() {
    connection.flush(PATIENCE);
    connection.close();
  }

  private Thread listenTo(TcpConnection fresh) {
    Thread thread =
        Threads.daemon(
            "remote",
            () -> {
              try {
                fresh.listen(answers -> answers.forEach(listener), fresh::checkReceipts);
              } catch (IOException ended) {
                fresh.abandon();
                lost.run();
              }
            });
    thread.start();
    return thread;
  }
}
