package org.colla.runtime.output;

import org.colla.message.Message;
import org.colla.time.Seconds;

/** Hears of what a run does that its outputs do not tell. */
public interface RunListener {
  RunListener NONE = new RunListener() {};

  /** A message has been given out. */
  default void sent() {}

  /** An interaction point listens for this trigger from now on, for so long. */
  default void windowOpened(Message trigger, Seconds length) {}

  /** So many more boxes are running. */
  default void boxesChanged(int change) {}
}
