package org.colla.osc.net;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.colla.time.RateLimiter;
import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/**
 * Refuses senders that are not admitted, and counts junk. It warns of each kind of trouble at most
 * every five seconds. Any thread may use it.
 */
public final class SenderFilter {

  private final Predicate<InetAddress> admission;
  private final Consumer<String> warnings;
  private final Trouble junk = new Trouble();
  private final Trouble strangers = new Trouble();
  private final Trouble closings = new Trouble();

  public SenderFilter(Predicate<InetAddress> admission, Consumer<String> warnings) {
    this.admission = admission;
    this.warnings = warnings;
  }

  public boolean admits(InetSocketAddress sender) {
    if (admission.test(sender.getAddress())) {
      return true;
    }
    strangers.add(
        () -> HostResolver.name(sender) + " is not obeyed: --allow-from does not name it");
    return false;
  }

  public void junk(InetSocketAddress sender, @Nullable String cause) {
    junk.add(() -> "a packet from " + HostResolver.name(sender) + " is not OSC: " + cause);
  }

  public void closed(InetSocketAddress peer, String cause) {
    closings.add(() -> "the connection from " + HostResolver.name(peer) + " is closed: " + cause);
  }

  public long junk() {
    return junk.count.get();
  }

  /** Counts one kind of trouble, and warns of it now and then. */
  private final class Trouble {
    final AtomicLong count = new AtomicLong();
    private final RateLimiter limiter = RateLimiter.onceEvery(new Seconds(5));

    void add(Supplier<String> cause) {
      long all = count.incrementAndGet();
      if (limiter.allows(System.nanoTime())) {
        warnings.accept(all == 1 ? cause.get() : cause.get() + " (" + all + " such so far)");
      }
    }
  }
}
