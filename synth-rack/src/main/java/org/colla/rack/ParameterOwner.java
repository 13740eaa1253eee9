package org.colla.rack;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Which curve has a parameter. All the steps of one curve are one control, so a newer control takes
 * the parameter from it for good.
 */
final class ParameterOwner {
  private final List<Value.Instance> displaced = new ArrayList<>();
  private Value.@Nullable Instance holder;

  /** Answers whether a call may change the parameter. It comes from this curve, or from none. */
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
