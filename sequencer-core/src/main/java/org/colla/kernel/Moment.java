package org.colla.kernel;

import java.util.List;
import org.colla.message.Input;
import org.colla.message.Output;
import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/**
 * The outputs of one instant.
 *
 * @param cause the input that it reacts to, as the engine was given it; null if it was scheduled
 * @param stale whether it is later than gamma
 */
public record Moment(Seconds date, @Nullable Input cause, List<Output> outputs, boolean stale) {
  /** Whether this message is too late to be worth sending. */
  public boolean omits(Output.Send send) {
    return stale && !send.sure();
  }
}
