package org.colla.rack;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Tracks which curve owns a parameter. All steps of one curve count as one control, so a curve that
 * a newer control has displaced never gets the parameter back.
 */
final class ParameterOwner {
  private final List<Value.Instance> displaced = new ArrayList<>();
  private Value.@Nullable Instance holder;

  /** Whether a call may change the parameter. The curve is null for a call outside any curve. */
  boolean grant(Value.@Nullable Instance curve) {
    if (Objects.equals(curve, holder)) {
      return true;
    }
    if (displaced.contains(curve)) {
      return false;
    }
    displaced.removeIf(each -> !each.isRunning());
    if (holder != null) {
      displaced.add(holder);
    }
    holder = curve;
    return true;
  }
}
