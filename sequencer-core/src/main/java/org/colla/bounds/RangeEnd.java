package org.colla.bounds;

import org.colla.tree.Extent;
import org.jspecify.annotations.Nullable;

/** The minimum or the maximum of a range. The amount is NaN if the score computes it. */
record RangeEnd(double amount, boolean inBeats) {
  static final RangeEnd NONE = seconds(0);
  static final RangeEnd ENDLESS = seconds(Double.POSITIVE_INFINITY);

  static RangeEnd seconds(double amount) {
    return new RangeEnd(amount, false);
  }

  /** Null stands for {@code inf}. */
  static RangeEnd of(@Nullable Extent extent) {
    if (extent == null) {
      return ENDLESS;
    }
    return extent.written() <= 0 ? NONE : new RangeEnd(extent.written(), extent.inBeats());
  }

  boolean isComputed() {
    return Double.isNaN(amount);
  }

  boolean isEndless() {
    return amount == Double.POSITIVE_INFINITY;
  }

  boolean mayBeNone() {
    return amount == 0 || isComputed();
  }
}
