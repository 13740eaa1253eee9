package org.colla.osc;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.colla.message.Message;
import org.colla.osc.net.SenderFilter;
import org.colla.osc.net.Threads;

/** Takes reports and commands over TCP. Each connection is read and decoded on its own thread. */
final class TcpPort implements Closeable {
  static final int MOST_CONNECTIONS = 64;
  private static final int ROOM_FOR_ANSWERS = 1 << 18;

  /** A peer that has finished sending may still be waiting for its answers. */
  private static final Duration LAST_ANSWERS = Duration.ofMillis(500);

  private static final Duration BREATH = Duration.ofMillis(10);

  private final ServerSocket server = new ServerSocket();
  private final Inlet inlet;
  private final SenderFilter senderFilter;
  private final List<Call> calls = new CopyOnWriteArrayList<>();

  TcpPort(InetSocketAddress wanted, Inlet inlet, SenderFilter senderFilter) throws IOException {
    this.inlet = inlet;
    this.senderFilter = senderFilter;
    try {
      server.bind(wanted, 2 * MOST_CONNECTIONS);
    } catch (IOException e) {
      server.close();
      throw e;
    }
  }

  void open() {
    Threads.daemon("tcp-port", this::accept).start();
  }

  int port() {
    return server.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    server.close();
    long start = System.nanoTime();
    for (Call call : calls) {
      call.connection.flush(LAST_ANSWERS.minusNanos(System.nanoTime() - start));
      call.end();
    }
  }

  private void accept() {
    while (!server.isClosed()) {
      try {
        take(server.accept());
      } catch (IOException e) {
        Threads.sleep(BREATH); // Out of descriptors, perhaps: some will come free.
      }
    }
  }

  private void take(Socket socket) throws IOException {
    InetSocketAddress peer = (InetSocketAddress) socket.getRemoteSocketAddress();
    boolean taken = false;
    try {
      if (senderFilter.admits(peer) && makeRoom(peer)) {
        Call call = new Call(new TcpConnection(socket, ROOM_FOR_ANSWERS));
        calls.add(call);
        call.thread.start();
        taken = true;
      }
    } finally {
      if (!taken) {
        socket.close();
      }
    }
  }

  /** A listener at work never loses its place: only one that has finished, or never began. */
  private boolean makeRoom(InetSocketAddress newcomer) {
    if (calls.size() < MOST_CONNECTIONS) {
      return true;
    }
    Optional<Call> spare =
        calls.stream()
            .filter(call -> call.finished)
            .findFirst()
            .or(() -> calls.stream().filter(call -> !call.connection.hasSpoken()).findFirst());
    spare.ifPresentOrElse(
        Call::end, () -> senderFilter.closed(newcomer, MOST_CONNECTIONS + " others are open"));
    return spare.isPresent();
  }

  private final class Call implements TcpConnection.Ear {
    final TcpConnection connection;
    final Thread thread = Threads.daemon("tcp-in", this::listen);
    volatile boolean finished;

    Call(TcpConnection connection) {
      this.connection = connection;
    }

    @Override
    public void hear(List<Message> messages) throws IOException {
      Asker asker = new Asker(connection.peer, connection);
      inlet.handInTurn(
          messages.stream().map(message -> new Arrival(message, connection.peer, asker)).toList());
    }

    @Override
    public void junk(String cause) {
      senderFilter.junk(connection.peer, cause);
    }

    void end() {
      calls.remove(this);
      connection.close();
      thread.interrupt();
    }

    private void listen() {
      try {
        connection.listen(this, () -> {});
      } catch (EOFException e) {
        finished = true;
        Threads.sleep(LAST_ANSWERS);
      } catch (ProtocolException e) {
        senderFilter.closed(connection.peer, String.valueOf(e.getMessage()));
      } catch (IOException ignored) {
        // It has gone, and may call again.
      } finally {
        end();
      }
    }
  }
}
