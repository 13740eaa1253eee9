package org.colla.concert.recovery;

import java.util.Optional;
import java.util.function.Predicate;
import org.colla.concert.recording.Recorder;
import org.colla.osc.MachineClock;
import org.colla.time.Seconds;
import org.colla.trace.Recording.Clocks;

/**
 * Works out the date that a performance has reached while no daemon was playing it. The musicians
 * did not stop, so that time counts, provided that some clock can measure it.
 */
final class Downtime {
  /** After a longer break, the musicians are assumed to have stopped. */
  private static final Seconds LONGEST = new Seconds(600);

  private final MachineClock clock = new MachineClock();
  private final Seconds earliest;
  private final boolean timed;

  /** {@code alive} is the last date at which the recording was written to. */
  Downtime(Optional<Clocks> last, Seconds alive) {
    // Messages due before this date may have been sent without a mark in the recording.
    earliest = alive.plus(Recorder.MARK_INTERVAL);
    Clocks now = Recorder.clocksAt(clock);
    Optional<Seconds> date = last.flatMap(then -> dateBy(then, now, alive));
    timed = date.isPresent();
    clock.startAt(date.orElse(earliest).plus(clock.now().minus(now.date())));
  }

  /** Whether the break could be measured. If not, the piece goes on from where it broke off. */
  boolean isTimed() {
    return timed;
  }

  /** Returns the date at which the performance would go on now. */
  Seconds end() {
    return timed ? clock.now() : earliest;
  }

  /** Returns the performance's date according to a clock that can be trusted, if there is one. */
  static Optional<Seconds> dateBy(Clocks then, Clocks now, Seconds alive) {
    Predicate<Seconds> likely = date -> alive.isBefore(date) && date.isBefore(alive.plus(LONGEST));
    Seconds passed = now.timeOfDay().minus(then.timeOfDay());
    Optional<Seconds> byUptime =
        Optional.of(then.date().plus(now.uptime().minus(then.uptime()))).filter(likely);
    Optional<Seconds> byTimeOfDay =
        Optional.of(then.date().plus(passed))
            .filter(likely)
            .map(date -> date.orLater(alive.plus(Recorder.MARK_INTERVAL)));
    boolean rebooted = now.uptime().isBefore(passed);
    return rebooted ? byTimeOfDay.or(() -> byUptime) : byUptime.or(() -> byTimeOfDay);
  }
}
