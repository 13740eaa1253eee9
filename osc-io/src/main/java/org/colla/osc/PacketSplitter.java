package org.colla.osc;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Cuts a stream into packets. Whatever comes, it holds no more than one. */
final class PacketSplitter implements AutoCloseable {
  static final int LARGEST_PACKET = 8 << 20;
  private static final int USUAL_PACKET = 1 << 16;
  private static final long LONGEST_TURN_SECONDS = 30;

  /** Packets that no datagram would hold take turns, so many at once in the whole process. */
  private static final Semaphore TURNS = new Semaphore(2, true);

  /** What to do before each wait for more bytes. It may end the stream by throwing. */
  interface Lull {
    void begins() throws IOException;
  }

  private final InputStream in;
  private final Lull lull;
  private final ByteBuffer chunk = ByteBuffer.allocate(8192).limit(0);
  private final ByteBuffer usual = ByteBuffer.allocate(USUAL_PACKET);
  private ByteBuffer packet = usual;
  private boolean hasTurn;
  private long turnEnds;

  /** A read that times out is tried again, after another lull. */
  PacketSplitter(InputStream in, Lull lull) {
    this.in = in;
    this.lull = lull;
  }

  /** Tells the framing from the first byte. */
  Framing detect() throws IOException {
    fill();
    Framing framing = Framing.startingWith(chunk.get(chunk.position()) & 0xff);
    if (framing == null) {
      throw new ProtocolException("it does not speak OSC");
    }
    return framing;
  }

  /**
   * The next packet, which holds until the next call.
   *
   * @throws EOFException at the end of the stream; a packet that it cuts short is dropped
   */
  ByteBuffer next(Framing framing) throws IOException {
    close();
    packet = usual.clear();
    while (packet.position() == 0) {
      if (framing == Framing.LENGTH) {
        readCounted();
      } else {
        readSlip();
      }
    }
    return packet.flip();
  }

  /** Reads to the end of the stream, and makes nothing of it. */
  void skipAll() throws IOException {
    while (true) {
      fill();
      chunk.limit(0);
    }
  }

  /** Gives up its turn, if it has one. */
  @Override
  public void close() {
    if (hasTurn) {
      hasTurn = false;
      TURNS.release();
    }
  }

  private void readCounted() throws IOException {
    int size = (take() << 24) | (take() << 16) | (take() << 8) | take();
    if (size < 0 || size > LARGEST_PACKET) {
      throw tooLarge();
    }
    while (packet.position() < size) {
      put(take());
    }
  }

  private void readSlip() throws IOException {
    for (int next = take(); next != Framing.END; next = take()) {
      if (next != Framing.ESCAPE) {
        put(next);
        continue;
      }
      int escaped = take();
      if (escaped == Framing.END) {
        return;
      }
      put(
          switch (escaped) {
            case Framing.ESCAPED_END -> Framing.END;
            case Framing.ESCAPED_ESCAPE -> Framing.ESCAPE;
            default -> escaped;
          });
    }
  }

  private void put(int next) throws IOException {
    if (!packet.hasRemaining()) {
      if (packet.capacity() == LARGEST_PACKET) {
        throw tooLarge();
      }
      if (!hasTurn) {
        awaitTurn();
      }
      packet = ByteBuffer.allocate(2 * packet.capacity()).put(packet.flip());
    }
    packet.put((byte) next);
  }

  private void awaitTurn() throws IOException {
    lull.begins();
    try {
      TURNS.acquire();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
    hasTurn = true;
    turnEnds = System.nanoTime() + TimeUnit.SECONDS.toNanos(LONGEST_TURN_SECONDS);
  }

  private int take() throws IOException {
    fill();
    return chunk.get() & 0xff;
  }

  private void fill() throws IOException {
    while (!chunk.hasRemaining()) {
      lull.begins();
      if (hasTurn && System.nanoTime() - turnEnds > 0) {
        throw new ProtocolException("a packet took more than " + LONGEST_TURN_SECONDS + " s");
      }
      try {
        int count = in.read(chunk.array());
        if (count < 0) {
          throw new EOFException("it closed the connection");
        }
        chunk.limit(count).position(0);
      } catch (SocketTimeoutException ignored) {
        // Only so that a lull begins again.
      }
    }
  }

  private static ProtocolException tooLarge() {
    return new ProtocolException("a packet is larger than " + (LARGEST_PACKET >> 20) + " MB");
  }
}
