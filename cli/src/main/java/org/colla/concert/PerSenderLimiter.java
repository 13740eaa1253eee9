package org.colla.concert;

import java.util.LinkedHashMap;
import java.util.Map;
import org.colla.osc.Asker;
import org.jspecify.annotations.Nullable;

/** A throttle for each sender, so that one who floods does not use up the share of the rest. */
final class PerSenderLimiter {
  private static final int MOST_SENDERS = 256;

  /** All senders together get as much as so many. */
  private static final int SHARES = 4;

  private final Map<Asker, Throttle> throttles = new LinkedHashMap<>(16, 0.75f, true);
  private final Throttle all;
  private final int burst;
  private final int perSecond;

  PerSenderLimiter(int burst, int perSecond) {
    this.burst = burst;
    this.perSecond = perSecond;
    all = new Throttle(SHARES * burst, SHARES * perSecond);
  }

  /** Those that can't be answered count as one sender. */
  boolean allow(@Nullable Asker sender, int weight) {
    Throttle own = throttles.get(sender);
    if (own == null) {
      if (throttles.size() == MOST_SENDERS) {
        throttles.remove(throttles.keySet().iterator().next());
      }
      own = new Throttle(burst, perSecond);
      throttles.put(sender, own);
    }
    return own.allows(weight) && all.allows(weight);
  }
}
