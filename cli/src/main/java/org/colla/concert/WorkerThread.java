package org.colla.concert;

import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jctools.queues.atomic.MpscAtomicArrayQueue;

/** A thread that does jobs in order. Posting one takes no lock and never waits. */
final class WorkerThread {
  /** While jobs keep coming it looks for them by itself, which spares the poster a system call. */
  static final long NAP_NANOS = 10_000_000;

  private static final int NAPS_BEFORE_SLEEP = 2;

  private final Queue<Runnable> jobs;
  private final BooleanSupplier settle;
  private final Thread thread;
  private final AtomicLong dropped = new AtomicLong();
  private volatile boolean asleep;
  private volatile boolean closed;

  /** It calls {@code settle} whenever it has caught up, and stays awake while that says false. */
  WorkerThread(String name, int capacity, BooleanSupplier settle) {
    this.jobs = new MpscAtomicArrayQueue<>(capacity);
    this.settle = settle;
    thread = new Thread(this::work, "colla-" + name);
    thread.setDaemon(true);
  }

  WorkerThread(String name, int capacity) {
    this(name, capacity, () -> true);
  }

  void start() {
    thread.start();
  }

  /** False if the queue is full: the job is then dropped, and counted. */
  boolean post(Runnable job) {
    if (!jobs.offer(job)) {
      dropped.incrementAndGet();
      return false;
    }
    if (asleep) {
      LockSupport.unpark(thread);
    }
    return true;
  }

  /** Ends a nap, for a job that somebody is waiting for. */
  void hurry() {
    LockSupport.unpark(thread);
  }

  /** How many jobs were dropped since this was last asked. */
  long takeDropped() {
    return dropped.getAndSet(0);
  }

  /** False if the jobs could not be finished in that time. */
  boolean close(Duration patience) {
    closed = true;
    LockSupport.unpark(thread);
    try {
      thread.join(patience.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return !thread.isAlive();
  }

  private void work() {
    int naps = 0;
    for (boolean last = false; !last; ) {
      last = closed;
      for (Runnable job = jobs.poll(); job != null; job = jobs.poll()) {
        naps = 0;
        attempt(job);
      }
      if (settle.getAsBoolean() && naps++ >= NAPS_BEFORE_SLEEP) {
        sleep();
      } else if (!closed) {
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
  }

  private void sleep() {
    asleep = true;
    if (jobs.isEmpty() && !closed) {
      LockSupport.park();
    }
    asleep = false;
  }

  private void attempt(Runnable job) {
    try {
      job.run();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      System.err.println("colla: " + thread.getName() + " could not finish a job: " + e);
    }
  }
}
