package org.colla.runtime.output;

import org.colla.message.Message;
import org.colla.time.Seconds;

/** Is told of what happens in a run and does not show in its outputs. */
public interface RunListener {
  RunListener NONE = new RunListener() {};

  /** A message has been added to the outputs. */
  default void sent() {}

  /** An interaction point has begun to wait for this trigger, for this long. */
  default void windowOpened(Message trigger, Seconds length) {}

  /** The number of running boxes has changed by this much. */
  default void boxesChanged(int change) {}
}
