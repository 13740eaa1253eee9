package org.colla.concert.threads;

import org.colla.kernel.Moment;

/** Is told of each moment of a concert, and can't change it. */
public interface Observer extends AutoCloseable {
  /** Called on the real-time thread once a moment's messages have left. It must not block. */
  void hear(Moment moment);

  /** Finishes the pending work, but does not wait for ever. */
  @Override
  default void close() {}
}
