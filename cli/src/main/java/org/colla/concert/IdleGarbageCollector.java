package org.colla.concert;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/**
 * Has the garbage collected in a rest, and not in the middle of the instant that would fill the
 * young generation. The pause is then shorter, since less is alive, and no date falls in it. With
 * another collector than the launcher's it does nothing.
 */
final class IdleGarbageCollector {
  private static final Seconds SHORTEST_REST = new Seconds(3e-3);
  private static final long LEAST_RESERVE = 1 << 20;
  private static final long MOST_RESERVE = 20 << 20;

  private final @Nullable MemoryPoolMXBean eden =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getName().equals("Eden Space"))
          .findFirst()
          .orElse(null);
  private long used;

  @SuppressWarnings("UnusedVariable") // A field, so that no compiler does away with it.
  private byte @Nullable [] ballast;

  /** The thread is about to sleep for so long. */
  void before(Seconds rest) {
    if (eden == null || rest.isBefore(SHORTEST_REST)) {
      return;
    }
    MemoryUsage usage = eden.getUsage();
    long room = usage.getCommitted() - usage.getUsed();
    long sinceLastRest = Math.max(0, usage.getUsed() - used);
    used = usage.getUsed();
    if (room < Math.min(LEAST_RESERVE + sinceLastRest, MOST_RESERVE)) {
      // Java has no call for a young collection, but asking for more than is left brings one on.
      ballast = new byte[(int) (room + LEAST_RESERVE)];
      ballast = null;
      used = eden.getUsage().getUsed();
    }
  }
}
