package org.colla.kernel;

import org.colla.time.Seconds;

/** Tells the time since the start of a performance, and waits for a date. */
public interface Clock {
  Seconds now();

  /** Returns at this date as exactly as it can. No input is read meanwhile. */
  void waitUntil(Seconds date);
}
