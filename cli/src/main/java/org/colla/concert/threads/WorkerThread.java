package org.colla.concert.threads;

import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jctools.queues.atomic.MpscAtomicArrayQueue;

/** A thread that runs jobs in order. Posting a job takes no lock and never waits. */
public final class WorkerThread {
  /** While jobs keep coming, the thread polls at this interval, so posting needs no system call. */
  public static final long POLL_NANOS = 10_000_000;

  private static final int POLLS_BEFORE_SLEEP = 2;

  private final Queue<Runnable> jobs;
  private final BooleanSupplier whenIdle;
  private final Thread thread;
  private final AtomicLong dropped = new AtomicLong();
  private volatile boolean asleep;
  private volatile boolean closed;

  /** The thread calls {@code whenIdle} when it has no jobs, and polls on while that is false. */
  public WorkerThread(String name, int capacity, BooleanSupplier whenIdle) {
    this.jobs = new MpscAtomicArrayQueue<>(capacity);
    this.whenIdle = whenIdle;
    thread = new Thread(this::work, "colla-" + name);
    thread.setDaemon(true);
  }

  public WorkerThread(String name, int capacity) {
    this(name, capacity, () -> true);
  }

  public void start() {
    thread.start();
  }

  /** Returns false if the queue is full. The job is then dropped and counted. */
  public boolean post(Runnable job) {
    if (!jobs.offer(job)) {
      dropped.incrementAndGet();
      return false;
    }
    if (asleep) {
      LockSupport.unpark(thread);
    }
    return true;
  }

  /** Wakes the thread now, for a job that somebody is waiting for. */
  public void wake() {
    LockSupport.unpark(thread);
  }

  /** Returns how many jobs were dropped since the last call. */
  public long takeDropped() {
    return dropped.getAndSet(0);
  }

  /** Returns false if the jobs could not be finished in that time. */
  public boolean close(Duration timeout) {
    closed = true;
    LockSupport.unpark(thread);
    try {
      thread.join(timeout.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return !thread.isAlive();
  }

  private void work() {
    int polls = 0;
    for (boolean last = false; !last; ) {
      last = closed;
      for (Runnable job = jobs.poll(); job != null; job = jobs.poll()) {
        polls = 0;
        attempt(job);
      }
      if (whenIdle.getAsBoolean() && polls++ >= POLLS_BEFORE_SLEEP) {
        sleep();
      } else if (!closed) {
        LockSupport.parkNanos(POLL_NANOS);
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
