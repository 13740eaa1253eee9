package org.colla.osc;

import java.net.InetSocketAddress;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Keeps out strangers and junk, and tells of each kind at most every five seconds. Any thread. */
final class SenderFilter {
  private static final long GAP = 5_000_000_000L;

  private final Admission admission;
  private final Warnings warnings;
  private final Kind junk = new Kind();
  private final Kind strangers = new Kind();
  private final Kind closings = new Kind();

  SenderFilter(Admission admission, Warnings warnings) {
    this.admission = admission;
    this.warnings = warnings;
  }

  boolean admits(InetSocketAddress sender) {
    if (admission.admits(sender.getAddress())) {
      return true;
    }
    if (strangers.countAndAsk()) {
      strangers.tell(Sockets.name(sender) + " is not obeyed: --allow-from does not name it");
    }
    return false;
  }

  void junk(InetSocketAddress sender, @Nullable String cause) {
    if (junk.countAndAsk()) {
      junk.tell("a packet from " + Sockets.name(sender) + " is not OSC: " + cause);
    }
  }

  void closed(InetSocketAddress peer, String cause) {
    if (closings.countAndAsk()) {
      closings.tell("the connection from " + Sockets.name(peer) + " is closed: " + cause);
    }
  }

  long junk() {
    return junk.count.get();
  }

  private final class Kind {
    final AtomicLong count = new AtomicLong();
    private final AtomicLong toldAt = new AtomicLong(System.nanoTime() - GAP);

    /** Whether this one is worth a warning. */
    boolean countAndAsk() {
      count.incrementAndGet();
      long then = toldAt.get();
      long now = System.nanoTime();
      return now - then >= GAP && toldAt.compareAndSet(then, now);
    }

    void tell(String cause) {
      long all = count.get();
      warnings.warn(all == 1 ? cause : cause + " (" + all + " such so far)");
    }
  }
}
