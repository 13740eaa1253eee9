package org.colla.concert;

import org.colla.kernel.Moment;

/** Follows a concert without touching it. */
public interface Observer extends AutoCloseable {
  /** Called on the real-time thread once a moment's messages have left. It must not block. */
  void hear(Moment moment);

  /** Finishes what it has heard, but does not wait for ever. */
  @Override
  default void close() {}
}
