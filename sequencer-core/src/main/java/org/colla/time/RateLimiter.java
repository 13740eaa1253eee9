package org.colla.time;

import org.colla.Internal;

/**
 * Allows a burst of things, and after that one for each interval. Any thread may ask. The caller
 * passes the time, in nanoseconds from any origin, so the core reads no clock.
 */
@Internal
public final class RateLimiter {
  private static final long UNUSED = Long.MIN_VALUE;

  private final long interval;
  private final long capacity;

  /** The time at which a whole burst is allowed again. */
  private long refilledAt = UNUSED;

  private RateLimiter(int burst, long interval) {
    this.interval = interval;
    capacity = burst * interval;
  }

  public static RateLimiter of(int burst, int perSecond) {
    return new RateLimiter(burst, 1_000_000_000L / perSecond);
  }

  public static RateLimiter onceEvery(Seconds interval) {
    return new RateLimiter(1, Math.round(interval.value() * 1e9));
  }

  /** Whether one more is allowed now. If it is, it is counted. */
  public boolean allows(long now) {
    return allows(now, 1);
  }

  /** The same for one thing that counts as {@code weight} things. */
  public synchronized boolean allows(long now, long weight) {
    long used = used(now) + weight * interval;
    if (used <= capacity) {
      refilledAt = now + used;
    }
    return used <= capacity;
  }

  /** Whether {@code count} more would be allowed now. Nothing is counted. */
  public synchronized boolean hasRoom(long now, int count) {
    return used(now) + count * interval <= capacity;
  }

  private long used(long now) {
    return refilledAt == UNUSED ? 0 : Math.max(0, refilledAt - now);
  }
}
