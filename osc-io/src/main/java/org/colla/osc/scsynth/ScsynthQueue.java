package org.colla.osc.scsynth;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.colla.message.Atom;
import org.colla.message.Message;
import org.colla.osc.wire.TimeTags;
import org.jspecify.annotations.Nullable;

/** Holds the packets for an scsynth until it is ready, and while a {@code /sync} is unanswered. */
final class ScsynthQueue {
  private static final int MOST_HELD = 20_000;
  private static final long STALE_NANOS = 100_000_000;

  /** A server reads its socket once for each audio buffer. This is a long one, of 1024 samples. */
  private static final long BUFFER_NANOS = 25_000_000;

  private final Predicate<ByteBuffer> wire;
  private final Runnable whenQuitting;
  private final Deque<ScsynthPacket> held = new ArrayDeque<>();
  private final Set<Atom> buffers = new LinkedHashSet<>();

  /** The loads that the server has carried out before the rack asked for them. */
  private final Set<ByteBuffer> preloaded = new HashSet<>();

  private @Nullable ScsynthPacket sync;
  private long lastDue = System.nanoTime();
  private boolean open;
  private int reading;

  ScsynthQueue(Predicate<ByteBuffer> wire, Runnable whenQuitting) {
    this.wire = wire;
    this.whenQuitting = whenQuitting;
  }

  boolean isEmpty() {
    return held.isEmpty();
  }

  boolean isFull() {
    return held.size() == MOST_HELD;
  }

  /** Whether the server is reading a sound file. */
  boolean isReading() {
    return reading > 0;
  }

  /** Sends the loads of the opening ahead of it. They end with a {@code /sync}. */
  void preload(List<ScsynthPacket> loads) {
    open();
    loads.forEach(this::send);
    loads.forEach(each -> preloaded.add(each.packet()));
  }

  /** Whether the server has carried out all that it was sent. */
  boolean isSettled() {
    return sync == null && held.isEmpty();
  }

  /** Stops skipping the rack's own loads, since the server may lack some preloaded ones. */
  void forgetPreloads() {
    preloaded.clear();
  }

  /** False if the network did not take it. */
  boolean send(ScsynthPacket packet) {
    if (!preloaded.isEmpty() && (packet.is("/sync") || preloaded.contains(packet.packet()))) {
      return true;
    }
    preloaded.clear();
    return (open && isSettled()) ? deliver(packet) : held.add(packet);
  }

  void open() {
    open = true;
    release();
  }

  /** Drops what waits, and holds what comes until it is opened again. */
  void hold() {
    if (!isSettled()) {
      forgetPreloads();
    }
    open = false;
    held.clear();
    sync = null;
    reading = 0;
  }

  /** Sends the open sync again, since it or its answer may have been lost. */
  void repeatSync() {
    if (sync != null && reading == 0) {
      deliver(sync);
    }
  }

  void receive(Message reply) {
    if (reply.address().equals("/synced")) {
      if (sync != null && sync.alone != null && sync.alone.atoms().equals(reply.atoms())) {
        sync = null;
        release();
      }
    } else if (reply.atoms().contains(new Atom.Text("/b_allocRead"))) {
      reading = Math.max(0, reading - 1);
      // The rack learns of the failure only if its own load is sent, and fails too.
      if (reply.address().equals("/fail")) {
        forgetPreloads();
      }
    }
  }

  /** Every buffer that was ever filled, since colla may quit before the rack frees it. */
  List<Atom> buffers() {
    return List.copyOf(buffers);
  }

  /**
   * Sends what was held. A bundle that is too late for its tag is carried out at once, unless it
   * would overtake an earlier one. One that is long overdue is dropped, unless it is sure.
   */
  private void release() {
    while (open && sync == null && !held.isEmpty()) {
      ScsynthPacket packet = held.remove();
      long now = System.nanoTime();
      long late = now - packet.due;
      if (late > -BUFFER_NANOS && now - lastDue >= 0) {
        packet.date(TimeTags.AT_ONCE, now);
      }
      if (packet.sure || late < STALE_NANOS) {
        deliver(packet);
      }
    }
  }

  private boolean deliver(ScsynthPacket packet) {
    if (packet.alone == null) {
      lastDue = packet.due;
    }
    if (packet.is("/sync")) {
      sync = packet;
    } else if (packet.alone != null && packet.is("/b_allocRead")) {
      reading++;
      buffers.add(packet.alone.atoms().get(0));
    } else if (packet.quits) {
      whenQuitting.run();
    }
    return wire.test(packet.packet());
  }
}
