package org.colla.runtime.boxes;

import org.colla.message.Message;
import org.colla.runtime.machine.WatchedExpression;

/** A resolved trigger. */
public sealed interface CompiledTrigger {
  /**
   * A message from outside.
   *
   * @param key what it is looked up by
   */
  record Sent(String key, Message message) implements CompiledTrigger {}

  record Condition(WatchedExpression watched) implements CompiledTrigger {}
}
