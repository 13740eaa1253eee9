package org.colla.concert;

import java.util.List;
import org.colla.kernel.Moment;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.runtime.Engine;
import org.colla.time.RateLimiter;

/** Rations the inputs that change nothing, so that a flood of them fills no recording. */
final class JunkFilter {
  /** So many bytes of junk count as one more message of it. */
  private static final int BYTES_OF_JUNK = 128;

  private final Engine engine;
  private final RateLimiter junk = RateLimiter.of(500, 5);
  private boolean flooded;

  JunkFilter(Engine engine) {
    this.engine = engine;
  }

  /** Before each input: once a flood has ebbed, there is time again to guess what was meant. */
  void prepare() {
    if (flooded && junk.hasRoom(System.nanoTime(), 2)) {
      flooded = false;
      engine.giveHints(true);
    }
  }

  /** Whether the message that the engine has just had, for this moment, is beyond the ration. */
  boolean catches(Message message, Moment moment) {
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
