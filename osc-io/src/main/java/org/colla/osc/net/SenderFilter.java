package org.colla.osc.net;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Keeps out strangers and junk, and tells of each kind at most every five seconds. Any thread. */
public final class SenderFilter {
  private static final long GAP = 5_000_000_000L;

  private final Predicate<InetAddress> admission;
  private final Consumer<String> warnings;
  private final Kind junk = new Kind();
  private final Kind strangers = new Kind();
  private final Kind closings = new Kind();

  public SenderFilter(Predicate<InetAddress> admission, Consumer<String> warnings) {
    this.admission = admission;
    this.warnings = warnings;
  }

  public boolean admits(InetSocketAddress sender) {
    if (admission.test(sender.getAddress())) {
      return true;
    }
    if (strangers.countAndAsk()) {
      strangers.tell(HostResolver.name(sender) + " is not obeyed: --allow-from does not name it");
    }
    return false;
  }

  public void junk(InetSocketAddress sender, @Nullable String cause) {
    if (junk.countAndAsk()) {
      junk.tell("a packet from " + HostResolver.name(sender) + " is not OSC: " + cause);
    }
  }

  public void closed(InetSocketAddress peer, String cause) {
    if (closings.countAndAsk()) {
      closings.tell("the connection from " + HostResolver.name(peer) + " is closed: " + cause);
    }
  }

  public long junk() {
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
      warnings.accept(all == 1 ? cause : cause + " (" + all + " such so far)");
    }
  }
}
