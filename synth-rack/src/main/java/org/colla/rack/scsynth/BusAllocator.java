package org.colla.rack.scsynth;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.colla.sound.Venue;

/** Allocates a server's audio buses. A released bus is reused only after its sound has faded. */
public final class BusAllocator {
  private static final double MARGIN = 0.1;

  private record Released(int first, int count, double until) {}

  private final Venue venue;
  private final int all;
  private final BitSet taken = new BitSet();
  private final List<Released> released = new ArrayList<>();

  BusAllocator(Venue venue, ServerAllocation allocation, int hardware) {
    all = allocation.buses();
    this.venue = venue;
    taken.set(0, Math.max(allocation.firstBus(), hardware));
  }

  /** Returns the first of {@code count} adjacent buses, or -1 if there are not enough. */
  public int allocate(int count) {
    double now = venue.date().value();
    released.stream()
        .filter(each -> each.until <= now)
        .forEach(each -> taken.clear(each.first, each.first + each.count));
    released.removeIf(each -> each.until <= now);
    for (int first = taken.nextClearBit(0); first + count <= all; ) {
      int next = taken.nextSetBit(first);
      if (next < 0 || next >= first + count) {
        taken.set(first, first + count);
        return first;
      }
      first = taken.nextClearBit(next);
    }
    return -1;
  }

  public void release(int first, int count, double seconds) {
    released.add(new Released(first, count, venue.date().value() + seconds + MARGIN));
  }
}
