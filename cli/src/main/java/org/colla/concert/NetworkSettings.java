package org.colla.concert;

import java.util.Map;
import org.colla.osc.Admission;
import org.colla.osc.Framing;

/**
 * How a concert meets a network that can't be trusted to behave.
 *
 * @param framings of the targets that are reached over TCP, by their names
 */
public record NetworkSettings(
    Admission admission, Map<String, Framing> framings, SilenceDetector.Rule silence) {
  static final NetworkSettings USUAL =
      new NetworkSettings(Admission.ANYONE, Map.of(), SilenceDetector.Rule.USUAL);
}
