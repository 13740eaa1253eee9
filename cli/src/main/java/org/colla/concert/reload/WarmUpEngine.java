package org.colla.concert.reload;

import org.colla.files.LocalDisk;
import org.colla.files.ScoreCache;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.runtime.Engine;
import org.colla.runtime.Program;
import org.colla.runtime.Revision;
import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/**
 * A second engine, whose outputs go nowhere and whose time stands still. An edit is tried on it
 * first, so that the JVM loads the classes that the edit needs here, not on the real-time thread.
 */
public final class WarmUpEngine {
  /** Parts that an eval starts never end here, so the engine is replaced after this many evals. */
  private static final int TRIES = 100;

  /** The warm-up engine's heap allowance. It is small, to leave memory for the live engine. */
  public static final long HEAP = 8 << 20;

  private final ScoreCache scores;
  private @Nullable Engine engine;
  private int tries;
  private boolean hasReloaded;

  WarmUpEngine(ScoreCache scores) {
    this.scores = scores;
  }

  void tryOut(Program playing, Message eval) {
    engineOf(playing).receive(new Input(Seconds.ZERO, eval));
  }

  /** Only the first reload is tried, since later ones need the same classes. */
  void tryOut(Program playing, Revision revision) {
    if (!hasReloaded) {
      hasReloaded = true;
      Engine second = engineOf(playing);
      second.offer(revision);
      second.receive(new Input(Seconds.ZERO, revision.message()));
    }
    engine = null;
  }

  @SuppressWarnings("ReferenceEquality")
  private Engine engineOf(Program playing) {
    if (engine == null || engine.program() != playing || ++tries % TRIES == 0) {
      engine = new Engine(playing, 0, scores.listening(), new LocalDisk(), scores).within(HEAP);
    }
    return engine;
  }
}
