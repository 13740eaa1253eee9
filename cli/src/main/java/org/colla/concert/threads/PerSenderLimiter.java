package org.colla.concert.threads;

import java.util.LinkedHashMap;
import java.util.Map;
import org.colla.osc.Asker;
import org.colla.time.RateLimiter;
import org.jspecify.annotations.Nullable;

/** Limits the rate for each sender, so that one who floods can't use up the share of the others. */
public final class PerSenderLimiter {
  private static final int MOST_SENDERS = 256;

  /** All senders together get this many times the rate of one. */
  private static final int SHARES = 4;

  private final Map<Asker, RateLimiter> limiters = new LinkedHashMap<>(16, 0.75f, true);
  private final RateLimiter all;
  private final int burst;
  private final int perSecond;

  public PerSenderLimiter(int burst, int perSecond) {
    this.burst = burst;
    this.perSecond = perSecond;
    all = RateLimiter.of(SHARES * burst, SHARES * perSecond);
  }

  /** All senders without an address count as one. */
  public boolean allow(@Nullable Asker sender, int weight) {
    RateLimiter own = limiters.get(sender);
    if (own == null) {
      if (limiters.size() == MOST_SENDERS) {
        limiters.remove(limiters.keySet().iterator().next());
      }
      own = RateLimiter.of(burst, perSecond);
      limiters.put(sender, own);
    }
    long now = System.nanoTime();
    return own.allows(now, weight) && all.allows(now, weight);
  }
}
