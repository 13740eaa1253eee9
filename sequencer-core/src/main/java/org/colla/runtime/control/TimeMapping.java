package org.colla.runtime.control;

import org.colla.time.Seconds;

/** Maps the piece's time to outside dates, from one pause or change of speed to the next. */
record TimeMapping(Seconds date, Seconds time, double speed) {
  Seconds dateOf(Seconds pieceTime) {
    return new Seconds(date.value() + pieceTime.minus(time).value() / speed);
  }

  Seconds timeAt(Seconds outside) {
    return new Seconds(time.value() + outside.minus(date).value() * speed);
  }
}
