package org.colla.osc;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.colla.kernel.Clock;
import org.colla.osc.net.Threads;
import org.colla.time.Seconds;

/** The machine's monotonic clock, which a change of the time of day does not move. */
public final class MachineClock implements Clock {
  /** A wait sleeps until this many nanoseconds are left, and spins for the rest. */
  private static final long LONGEST_SPIN = 2_500_000;

  private volatile long origin = System.nanoTime();

  static {
    if (System.getProperty("os.name", "").startsWith("Windows")) {
      askForFineTimers();
    }
  }

  /** Sets the clock so that now is the date 0. */
  public void start() {
    startAt(Seconds.ZERO);
  }

  /** Sets the clock so that now is the given date. */
  public void startAt(Seconds date) {
    origin = System.nanoTime() - nanosAt(date);
  }

  /** A time that all processes share until the machine restarts, on every supported system. */
  public static Seconds uptime() {
    return new Seconds(System.nanoTime() / 1e9);
  }

  @Override
  public Seconds now() {
    return new Seconds(nanos() / 1e9);
  }

  @Override
  public void waitUntil(Seconds date) {
    long end = nanosAt(date);
    for (long left = end - nanos(); left > 0; left = end - nanos()) {
      if (left > LONGEST_SPIN) {
        LockSupport.parkNanos(left - LONGEST_SPIN);
      }
    }
  }

  long nanos() {
    return System.nanoTime() - origin;
  }

  /** {@link Long#MAX_VALUE} for a date that never comes. */
  static long nanosAt(Seconds date) {
    return (long) (date.value() * 1e9);
  }

  /** Windows wakes threads every 15.6 ms, but every 1 ms while a Java thread sleeps like this. */
  private static void askForFineTimers() {
    Threads.daemon("timers", () -> Threads.sleep(Duration.ofMillis(Long.MAX_VALUE))).start();
  }
}
