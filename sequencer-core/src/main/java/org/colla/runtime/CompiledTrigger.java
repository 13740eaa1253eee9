package org.colla.runtime;

import org.colla.message.Message;

/** A resolved trigger. */
sealed interface CompiledTrigger {
  /**
   * A message from outside.
   *
   * @param key what it is looked up by
   */
  record Sent(String key, Message message) implements CompiledTrigger {}

  record Condition(WatchedExpression watched) implements CompiledTrigger {}
}
