package org.colla.runtime.state;

import org.colla.score.Event;
import org.jspecify.annotations.Nullable;

/** What the musician asks of the actions under the score's events. */
public interface EventActions {
  /**
   * Makes an event's actions due.
   *
   * @param gap the missed events that it is one of, if it was missed
   */
  void start(Event event, Leader.@Nullable Gap gap);

  /**
   * Whether the event of this number has a {@code @jump} to a variable that now names the target.
   */
  boolean computesJump(int from, Event target);
}
