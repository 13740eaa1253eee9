package org.colla.time;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.colla.Internal;

/**
 * Allows a burst of things, and after that one for each interval. Any thread may ask, and none
 * waits. The caller passes the time, in nanoseconds from any origin, so the core reads no clock.
 */
@Internal
public final class RateLimiter {
  private static final long UNUSED = Long.MIN_VALUE;

  private final long interval;
  private final long capacity;

  /** The time at which a whole burst is allowed again. */
  private final AtomicLong refilledAt = new AtomicLong(UNUSED);

  private RateLimiter(int burst, long interval) {
    this.interval = interval;
    capacity = burst * interval;
  }

  public static RateLimiter of(int burst, int perSecond) {
    return new RateLimiter(burst, 1_000_000_000L / perSecond);
  }

  public static RateLimiter onceEvery(Duration interval) {
    return new RateLimiter(1, interval.toNanos());
  }

  /** Whether one more is allowed now. If it is, it is counted. */
  public boolean allows(long now) {
    return allows(now, 1);
  }

  /** The same for one thing that counts as {@code weight} things. */
  public boolean allows(long now, long weight) {
    while (true) {
      long before = refilledAt.get();
      long used = used(before, now) + weight * interval;
      if (used > capacity) {
        return false;
      }
      if (refilledAt.compareAndSet(before, now + used)) {
        return true;
      }
    }
  }

  /** Whether {@code count} more would be allowed now. Nothing is counted. */
  public boolean hasRoom(long now, int count) {
    return used(refilledAt.get(), now) + count * interval <= capacity;
  }

  private static long used(long refilledAt, long now) {
    return refilledAt == UNUSED ? 0 : Math.max(0, refilledAt - now);
  }
}
