package org.colla.runtime.boxes;

import org.colla.message.Message;
import org.colla.runtime.machine.WatchedExpression;

/** A box's trigger, compiled. */
public sealed interface CompiledTrigger {
  /**
   * A message from outside.
   *
   * @param key its key in {@link org.colla.runtime.state.Triggers}
   */
  record Sent(String key, Message message) implements CompiledTrigger {}

  record Condition(WatchedExpression watched) implements CompiledTrigger {}
}
