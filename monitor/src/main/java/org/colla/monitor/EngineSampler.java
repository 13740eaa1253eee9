package org.colla.monitor;

import java.util.Queue;
import org.colla.kernel.Moment;
import org.colla.runtime.Engine;
import org.colla.runtime.Snapshot;
import org.colla.time.Seconds;
import org.jctools.queues.atomic.SpscAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/** All that the real-time thread does for the page. It takes no lock, and wakes no other thread. */
final class EngineSampler {
  /** With less time than this to the next instant, a look waits until that has left. */
  private static final Seconds ROOM = new Seconds(0.005);

  private final Engine engine;
  private final Podium podium;
  private final Queue<Moment> moments = new SpscAtomicArrayQueue<>(4096);
  private final Runnable chore = this::lookIfThereIsRoom;
  private volatile boolean wanted;
  private volatile EngineSample sample;

  /** Before the concert starts. */
  EngineSampler(Engine engine, Podium podium) {
    this.engine = engine;
    this.podium = podium;
    sample =
        new EngineSample(
            Seconds.ZERO, Snapshot.of(engine, Seconds.ZERO), podium.counts(), engine.rack());
  }

  /** Once a moment has left. If the page's thread has fallen behind, it never hears of it. */
  void hear(Moment moment) {
    moments.offer(moment);
    if (wanted) {
      look();
    }
  }

  /** From the page's thread. */
  void ask() {
    if (!wanted) {
      wanted = true;
      podium.between(chore);
    }
  }

  @Nullable Moment nextMoment() {
    return moments.poll();
  }

  EngineSample sight() {
    return sample;
  }

  private void lookIfThereIsRoom() {
    if (wanted && podium.now().plus(ROOM).isBefore(engine.nextDate())) {
      look();
    }
  }

  private void look() {
    wanted = false;
    Seconds now = podium.now();
    sample = new EngineSample(now, Snapshot.of(engine, now), podium.counts(), engine.rack());
  }
}
