package org.colla.osc;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.colla.osc.net.Threads;
import org.colla.time.Seconds;

/** Delays MIDI messages by the latency, on a thread of its own, since MIDI has no time tags. */
final class MidiDelay implements AutoCloseable {
  private record Held(Seconds until, Runnable play) {}

  private static final Held END = new Held(Seconds.NEVER, () -> {});
  private static final int MOST_HELD = 1 << 20;

  private final BlockingQueue<Held> held = new LinkedBlockingQueue<>(MOST_HELD);
  private final Thread thread = Threads.daemon("midi", this::work);
  private final MachineClock clock;
  private final Seconds latency;

  MidiDelay(MachineClock clock, Seconds latency) {
    this.clock = clock;
    this.latency = latency;
    thread.start();
  }

  boolean add(Seconds date, Runnable play) {
    return held.offer(new Held(date.plus(latency), play));
  }

  /** Plays what it still holds, each at its time, since the last messages are the releases. */
  @Override
  public void close() {
    try {
      if (held.offer(END)) {
        thread.join(Math.round(latency.value() * 1000) + 1000);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void work() {
    try {
      for (Held next = held.take(); !next.until().isNever(); next = held.take()) {
        clock.waitUntil(next.until());
        next.play().run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
