package org.colla.concert.threads;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.colla.osc.MachineClock;
import org.colla.time.Seconds;

/**
 * Runs a task at a date, on a thread of its own. If the real-time thread timed the wait itself, it
 * would have to sleep in a selector, and every report would take longer to reach it.
 */
public final class WakeUpTimer {
  private final MachineClock clock;
  private final Runnable task;
  private final Thread thread = new Thread(this::work, "colla-timer");
  private final AtomicReference<Seconds> date = new AtomicReference<>(Seconds.NEVER);
  private volatile boolean closed;

  public WakeUpTimer(MachineClock clock, Runnable task) {
    this.clock = clock;
    this.task = task;
    thread.setDaemon(true);
    thread.start();
  }

  /** The task may run sooner, for an earlier call, since postponing it would cost a system call. */
  public void runBy(Seconds wanted) {
    if (wanted.isBefore(date())) {
      date.set(wanted);
      LockSupport.unpark(thread);
    }
  }

  public void close() {
    closed = true;
    LockSupport.unpark(thread);
  }

  private Seconds date() {
    return Objects.requireNonNull(date.get());
  }

  private void work() {
    while (!closed) {
      Seconds next = date();
      if (next.isNever()) {
        LockSupport.park();
      } else if (clock.now().isBefore(next)) {
        LockSupport.parkNanos((long) (Math.min(3600, next.minus(clock.now()).value()) * 1e9));
      } else if (date.compareAndSet(next, Seconds.NEVER)) {
        task.run();
      }
    }
  }
}
