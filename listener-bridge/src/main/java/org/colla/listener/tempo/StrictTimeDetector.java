package org.colla.listener.tempo;

import java.util.OptionalDouble;
import org.colla.time.Seconds;

/** Knows a player who keeps strict time, as a machine does, and who is owed their exact tempo. */
final class StrictTimeDetector {
  /** In seconds. No human keeps within it for long. */
  private static final double TOLERANCE = 0.002;

  private static final int ENOUGH = 3;

  private double stretch;
  private int agreeing = ENOUGH;
  private double writtenSum;
  private double playedSum;

  /** Takes this stretch for strict until a step says otherwise. */
  void assume(double stretch) {
    this.stretch = stretch;
    agreeing = ENOUGH;
    writtenSum = 0;
    playedSum = 0;
  }

  void hear(double written, double played) {
    if (Math.abs(played - written * StrictMath.exp(stretch)) > TOLERANCE) {
      agreeing = 0;
      writtenSum = 0;
      playedSum = 0;
    }
    agreeing = Math.min(ENOUGH, agreeing + 1);
    writtenSum += written;
    playedSum += played;
    // Dates are rounded to an instant, which is no reason to change the tempo.
    if (Math.abs(playedSum - writtenSum * StrictMath.exp(stretch)) > 2 * Seconds.INSTANT.value()) {
      stretch = StrictMath.log(playedSum / writtenSum);
    }
  }

  /** Empty while the time is free. */
  OptionalDouble stretch() {
    return agreeing == ENOUGH ? OptionalDouble.of(stretch) : OptionalDouble.empty();
  }
}
