package org.colla.kernel;

import org.colla.message.Input;
import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/** The kernel's source of inputs. */
public interface InputMonitor {
  /**
   * Waits for an input, or returns null once it is {@code delta} before the date that is due. Even
   * if that moment has passed it checks once, so that a busy score can't shut out all input.
   */
  @Nullable Input waitEventUntil(Seconds due, Seconds delta);

  /** Whether the performance goes on, given the next date that is due. */
  default boolean goesOn(Seconds due) {
    return true;
  }
}
