package org.colla.osc;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import jdk.net.ExtendedSocketOptions;
import org.colla.message.Message;
import org.colla.osc.wire.Decoder;
import org.colla.osc.wire.Encoder;
import org.jspecify.annotations.Nullable;

/** OSC on one TCP socket. Any thread may send without blocking; one thread of its owner's reads. */
final class TcpConnection {
  /** A peer that is this far behind is given up, so that it gets no burst of what is stale. */
  static final Duration STUCK = Duration.ofSeconds(5);

  private static final int TICK_MILLIS = 1000;
  private static final int DIAL_MILLIS = 2000;

  /** Kept small, since what the system holds can't be taken back once it is stale. */
  private static final int SEND_BUFFER = 1 << 16;

  /** Hears what a connection brings. */
  interface Ear {
    /** A run of messages in their order. No more is read until it returns. */
    void hear(List<Message> messages) throws IOException;

    default void junk(String cause) {}
  }

  final InetSocketAddress peer;
  private final Socket socket;
  private final DeadPeerDetector deadPeerDetector;
  private final int room;
  private @Nullable Framing framing;
  private volatile @Nullable TcpWriteQueue backlog;
  private volatile boolean hasSpoken;

  /** Its framing will be that of what comes in. So many bytes may wait to go out. */
  TcpConnection(Socket socket, int room) throws IOException {
    this.socket = socket;
    this.room = room;
    peer = (InetSocketAddress) socket.getRemoteSocketAddress();
    deadPeerDetector = new DeadPeerDetector(socket.getLocalPort(), peer.getPort());
    socket.setTcpNoDelay(true);
    socket.setSoTimeout(TICK_MILLIS);
    socket.setSendBufferSize(SEND_BUFFER);
    // A host that is switched off says no goodbye.
    socket.setKeepAlive(true);
    if (socket.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPIDLE)) {
      socket.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, 5);
      socket.setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, 2);
      socket.setOption(ExtendedSocketOptions.TCP_KEEPCOUNT, 10);
    }
  }

  static TcpConnection dial(InetSocketAddress peer, Framing framing, int room) throws IOException {
    Socket socket = new Socket(Proxy.NO_PROXY);
    try {
      socket.connect(peer, DIAL_MILLIS);
      // Whoever keeps dialling a free port of this machine may one day be given that very port.
      if (socket.getLocalSocketAddress().equals(socket.getRemoteSocketAddress())) {
        throw new ConnectException("Connection refused");
      }
      TcpConnection connection = new TcpConnection(socket, room);
      connection.speak(framing);
      return connection;
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  /** False if the packet can't even wait its turn. */
  boolean send(ByteBuffer packet) {
    TcpWriteQueue out = backlog;
    return out != null && out.add(packet);
  }

  boolean isOpen() {
    TcpWriteQueue out = backlog;
    return !socket.isClosed() && (out == null || !out.hasEnded());
  }

  /** Whether a packet of OSC has come. */
  boolean hasSpoken() {
    return hasSpoken;
  }

  /** Reads until it throws. The first packet must be OSC; later junk is only passed over. */
  void listen(Ear ear, PacketSplitter.Lull watch) throws IOException {
    Decoder decoder = new Decoder();
    List<Message> run = new ArrayList<>();
    PacketSplitter.Lull tell =
        () -> {
          if (!run.isEmpty()) {
            List<Message> told = List.copyOf(run);
            run.clear();
            ear.hear(told);
          }
          watch.begins();
        };
    try (PacketSplitter splitter = new PacketSplitter(socket.getInputStream(), tell)) {
      boolean mustProveItself = framing == null;
      Framing spoken = framing != null ? framing : speak(splitter.detect());
      while (true) {
        ByteBuffer packet = splitter.next(spoken);
        boolean large = packet.remaining() > Encoder.LARGEST_PACKET;
        try {
          run.addAll((large ? new Decoder() : decoder).decode(packet));
          hasSpoken = true;
        } catch (Decoder.Malformed e) {
          if (mustProveItself && !hasSpoken) {
            throw new ProtocolException("its first packet is not OSC: " + e.getMessage());
          }
          ear.junk(String.valueOf(e.getMessage()));
        }
        if (large) {
          tell.begins();
        }
      }
    } catch (ProtocolException e) {
      tell.begins();
      throw e;
    }
  }

  /** Reads until it throws, only to learn when the peer has gone. */
  void ignore(PacketSplitter.Lull watch) throws IOException {
    try (PacketSplitter splitter = new PacketSplitter(socket.getInputStream(), watch)) {
      splitter.skipAll();
    }
  }

  /** For the thread that reads: throws if the peer's host has stopped taking what is sent. */
  void checkReceipts() throws IOException {
    TcpWriteQueue out = backlog;
    if (out != null
        && !peer.getAddress().isLoopbackAddress()
        && deadPeerDetector.haveStopped(out.written(), STUCK)) {
      throw new IOException("it has taken nothing for " + STUCK.toSeconds() + " s");
    }
  }

  boolean isBehindBy(Duration time) {
    TcpWriteQueue out = backlog;
    return out != null && out.isOlderThan(time);
  }

  /** False if what waits could not be written in that time. */
  boolean flush(Duration patience) {
    TcpWriteQueue out = backlog;
    return out == null || out.flush(patience);
  }

  /** Tells the peer that nothing more will come. */
  void sayGoodbye() throws IOException {
    socket.shutdownOutput();
  }

  /** Closes it so that not even what the system holds is delivered later. */
  int abandon() {
    try {
      socket.setSoLinger(true, 0);
    } catch (SocketException ignored) {
      // It is closed already.
    }
    return close();
  }

  /** Answers with how many packets were never written. */
  int close() {
    TcpWriteQueue out = backlog;
    if (out != null) {
      out.end();
    }
    try {
      socket.close();
    } catch (IOException ignored) {
      // Nothing more can be done with it.
    }
    return out == null ? 0 : out.unwritten();
  }

  private Framing speak(Framing chosen) throws IOException {
    framing = chosen;
    backlog = new TcpWriteQueue(socket.getOutputStream(), chosen, room);
    return chosen;
  }
}
