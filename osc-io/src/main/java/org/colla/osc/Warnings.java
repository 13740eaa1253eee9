package org.colla.osc;

import org.colla.text.Finding;

/**
 * Receives warnings of trouble that does not stop the performance. Any thread may call it, and it
 * never blocks.
 */
public interface Warnings {
  void warn(String cause);

  void warn(Finding finding);

  /** Receives the news that some trouble is over. */
  default void say(String news) {}
}
