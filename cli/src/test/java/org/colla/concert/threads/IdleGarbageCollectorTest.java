package org.colla.concert.threads;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.colla.time.Seconds;
import org.junit.jupiter.api.Test;

class IdleGarbageCollectorTest {
  private static long collections() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionCount)
        .sum();
  }

  /** The tests run with the launcher's collector. */
  @Test
  void garbageIsCollectedInTheRestsAndNotInTheInstants() {
    IdleGarbageCollector collector = new IdleGarbageCollector();
    byte[][] garbage = new byte[100][];
    long start = collections();
    long inInstants = 0;
    while (collections() < start + 8) {
      collector.before(new Seconds(0.01));
      long before = collections();
      Arrays.setAll(garbage, each -> new byte[20_000]);
      inInstants += collections() - before;
    }
    // The first instants come before it knows their appetite.
    assertThat(inInstants).isLessThanOrEqualTo(2);
  }
}
