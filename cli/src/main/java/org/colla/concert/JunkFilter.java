package org.colla.concert;

import java.util.List;
import org.colla.concert.threads.MessageSize;
import org.colla.kernel.Moment;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.runtime.Engine;
import org.colla.time.RateLimiter;

/** Limits the rate of inputs that change nothing, so that a flood can't fill the recording. */
final class JunkFilter {
  /** Each time a message has this many bytes, it counts as one more message. */
  private static final int BYTES_OF_JUNK = 128;

  private final Engine engine;
  private final RateLimiter junk = RateLimiter.of(500, 5);
  private boolean flooded;

  JunkFilter(Engine engine) {
    this.engine = engine;
  }

  /** Call this before each input. Once a flood is over, it turns "did you mean" back on. */
  void prepare() {
    if (flooded && junk.hasRoom(System.nanoTime(), 2)) {
      flooded = false;
      engine.giveHints(true);
    }
  }

  /** Whether the message that the engine has just handled is junk beyond the rate limit. */
  boolean isOverLimit(Message message, Moment moment) {
    if (!engine.ignoredLastInput()
        || !isAtMostARefusal(moment.outputs())
        || junk.allows(System.nanoTime(), 1 + MessageSize.of(message) / BYTES_OF_JUNK)) {
      return false;
    }
    flooded = true;
    engine.giveHints(false);
    return true;
  }

  private static boolean isAtMostARefusal(List<Output> outputs) {
    return outputs.isEmpty() || (outputs.size() == 1 && outputs.get(0) instanceof Output.Refused);
  }
}
