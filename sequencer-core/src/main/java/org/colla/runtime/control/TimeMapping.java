package org.colla.runtime.control;

import org.colla.time.Seconds;

/**
 * How the time of the piece maps to the dates of the outside, from one pause or change of speed to
 * the next.
 */
record TimeMapping(Seconds date, Seconds time, double speed) {
  Seconds dateOf(Seconds pieceTime) {
    return new Seconds(date.value() + pieceTime.minus(time).value() / speed);
  }

  Seconds timeAt(Seconds outside) {
    return new Seconds(time.value() + outside.minus(date).value() * speed);
  }
}
