package org.colla.concert.threads;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/**
 * Triggers a garbage collection while the real-time thread is idle, so that none falls in the
 * middle of an instant. The pause is then shorter too, since less is alive. With a collector other
 * than the launcher's, this does nothing.
 */
public final class IdleGarbageCollector {
  private static final Seconds SHORTEST_REST = new Seconds(3e-3);
  private static final long LEAST_RESERVE = 1 << 20;
  private static final long MOST_RESERVE = 20 << 20;

  private final @Nullable MemoryPoolMXBean eden =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getName().equals("Eden Space"))
          .findFirst()
          .orElse(null);
  private long used;

  @SuppressWarnings("UnusedVariable") // As a field, the allocation is not optimised away.
  private byte @Nullable [] filler;

  /** Call this before the thread sleeps for {@code rest}. */
  public void before(Seconds rest) {
    if (eden == null || rest.isBefore(SHORTEST_REST)) {
      return;
    }
    MemoryUsage usage = eden.getUsage();
    long room = usage.getCommitted() - usage.getUsed();
    long sinceLastRest = Math.max(0, usage.getUsed() - used);
    used = usage.getUsed();
    if (room < Math.min(LEAST_RESERVE + sinceLastRest, MOST_RESERVE)) {
      // Java has no call for a young collection, but allocating more than is left causes one.
      filler = new byte[(int) (room + LEAST_RESERVE)];
      filler = null;
      used = eden.getUsage().getUsed();
    }
  }
}
