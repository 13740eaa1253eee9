package org.colla.osc.net;

import java.time.Duration;

/** Makes background threads, which never keep the process alive. */
public final class Threads {
  private Threads() {}

  public static Thread daemon(String job, Runnable work) {
    Thread thread = new Thread(work, "colla-" + job);
    thread.setDaemon(true);
    return thread;
  }

  /** False if the thread was interrupted. */
  public static boolean sleep(Duration time) {
    try {
      Thread.sleep(time.toMillis());
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
