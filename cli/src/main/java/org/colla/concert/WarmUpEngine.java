package org.colla.concert;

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
 * A second engine, which nobody hears and whose time stands still. An edit is tried on it first, so
 * that the JVM loads the classes that it needs here and not on the real-time thread.
 */
final class WarmUpEngine {
  /** What played text starts never ends here, so the engine is not kept for ever. */
  private static final int TRIES = 100;

  /** The rest is for the engine that is heard. */
  static final long HEAP = 8 << 20;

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

  /** One reload is much like another, so only the first is tried. */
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
