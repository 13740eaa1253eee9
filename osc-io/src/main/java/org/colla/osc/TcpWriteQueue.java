package org.colla.osc;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.colla.osc.net.Threads;

/** The packets that wait for a TCP peer, and the thread that writes them. Adding never blocks. */
final class TcpWriteQueue {
  /** What a packet costs besides its bytes. */
  private static final int OVERHEAD = 64;

  private static final long NAP = 1_000_000;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared, and never leaves this class.
  private record Waiting(byte[] packet, long since) {}

  private final Queue<Waiting> waiting = new ConcurrentLinkedQueue<>();
  private final AtomicLong bytes = new AtomicLong();
  private final AtomicInteger unwritten = new AtomicInteger();
  private final AtomicLong written = new AtomicLong();
  private final int room;
  private final Thread writer;
  private volatile boolean ended;

  TcpWriteQueue(OutputStream out, Framing framing, int room) {
    this.room = room;
    writer = Threads.daemon("tcp-out", () -> write(new BufferedOutputStream(out), framing));
    writer.start();
  }

  /** False if there is no room, or the stream has failed. A packet alone always has room. */
  boolean add(ByteBuffer packet) {
    int size = packet.remaining();
    if (ended || (bytes.get() + size > room && !waiting.isEmpty())) {
      return false;
    }
    byte[] copy = new byte[size];
    packet.get(copy);
    bytes.addAndGet(size + OVERHEAD);
    unwritten.incrementAndGet();
    waiting.add(new Waiting(copy, System.nanoTime()));
    LockSupport.unpark(writer);
    return true;
  }

  boolean isOlderThan(Duration age) {
    Waiting first = waiting.peek();
    return first != null && System.nanoTime() - first.since > age.toNanos();
  }

  boolean hasEnded() {
    return ended;
  }

  /** How many bytes the system has been given. */
  long written() {
    return written.get();
  }

  /** How many packets the system has not been given. */
  int unwritten() {
    return unwritten.get();
  }

  /** False if the packets could not all be written in that time. */
  boolean flush(Duration patience) {
    long start = System.nanoTime();
    while (unwritten() > 0 && !ended && System.nanoTime() - start < patience.toNanos()) {
      LockSupport.parkNanos(NAP);
    }
    return unwritten() == 0;
  }

  void end() {
    ended = true;
    waiting.clear();
    LockSupport.unpark(writer);
  }

  private void write(OutputStream out, Framing framing) {
    try {
      while (!ended) {
        Waiting next = waiting.peek();
        if (next == null) {
          LockSupport.park();
          continue;
        }
        int size = framing.write(next.packet, out);
        out.flush();
        written.addAndGet(size);
        waiting.poll();
        bytes.addAndGet(-next.packet.length - OVERHEAD);
        unwritten.decrementAndGet();
      }
    } catch (IOException gone) {
      end();
    }
  }
}
