package org.colla.monitor;

import org.colla.message.Message;
import org.colla.time.Seconds;

/** What the monitor needs of a running concert. */
public interface Podium {
  /** How many messages have been sent, late and omitted so far. */
  record Counts(long sent, long late, long omitted) {}

  /** From any thread: the concert handles this message as if it had arrived over OSC. */
  void receive(Message message);

  /** From any thread: the real-time thread runs this when it next waits. */
  void between(Runnable task);

  /** On the real-time thread. */
  Seconds now();

  /** On the real-time thread. */
  Counts counts();
}
