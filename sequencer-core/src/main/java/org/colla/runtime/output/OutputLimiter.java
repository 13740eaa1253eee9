package org.colla.runtime.output;

import org.colla.runtime.base.RunLimits;
import org.colla.runtime.base.RunawayException;

/** Limits the output of one instant, all of which is held in memory until the instant is over. */
public final class OutputLimiter {
  /** What the rest of the piece may still send, once the sender of too much has been ended. */
  private static final int RESERVE = 50_000;

  private long messages;
  private long arguments;
  private boolean overflowed;

  public void beginInstant() {
    messages = 0;
    arguments = 0;
    overflowed = false;
  }

  public boolean isNearlyFull() {
    return messages > RunLimits.MESSAGES - RESERVE || arguments > RunLimits.ARGUMENTS - RESERVE;
  }

  /** Counts one more message, or throws. */
  public void admit(long weight) {
    int grace = overflowed ? RESERVE : 0;
    boolean tooMany = messages >= RunLimits.MESSAGES + grace;
    if (tooMany || arguments + weight > RunLimits.ARGUMENTS + grace) {
      overflowed = true;
      throw new RunawayException(
          "this sends too much: one instant holds at most "
              + (tooMany ? RunLimits.MESSAGES + " messages" : RunLimits.ARGUMENTS + " arguments"));
    }
    messages++;
    arguments += weight;
  }
}
