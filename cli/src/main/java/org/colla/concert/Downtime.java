package org.colla.concert;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import org.colla.kernel.Clock;
import org.colla.osc.MachineClock;
import org.colla.time.Seconds;
import org.colla.trace.Recording.Clocks;

/**
 * How far a performance has got while no daemon played it. The musicians did not stop, so the time
 * counts, as long as some clock can tell it.
 */
final class Downtime {
  /** After a longer one, nobody is still playing. */
  private static final Seconds LONGEST = new Seconds(600);

  private final MachineClock clock = new MachineClock();
  private final Seconds earliest;
  private final boolean timed;

  /**
   * @param alive the last date at which the recording was written to
   */
  Downtime(Optional<Clocks> last, Seconds alive) {
    // What was due before this may have left, unmarked.
    earliest = alive.plus(Recorder.REACH);
    Clocks now = clocksAt(clock);
    Optional<Seconds> date = last.flatMap(then -> dateBy(then, now, alive));
    timed = date.isPresent();
    clock.startAt(date.orElse(earliest).plus(clock.now().minus(now.date())));
  }

  /** If not, the piece goes on from where it broke off. */
  boolean isTimed() {
    return timed;
  }

  /** The performance's date, should it go on now. */
  Seconds end() {
    return timed ? clock.now() : earliest;
  }

  static Clocks clocksAt(Clock clock) {
    Instant now = Instant.now();
    Seconds timeOfDay = new Seconds(now.getEpochSecond() + now.getNano() / 1e9);
    return new Clocks(clock.now(), timeOfDay, MachineClock.uptime());
  }

  /** The performance's date by the clock that can be trusted, if one can. */
  static Optional<Seconds> dateBy(Clocks then, Clocks now, Seconds alive) {
    Predicate<Seconds> likely = date -> alive.isBefore(date) && date.isBefore(alive.plus(LONGEST));
    Seconds passed = now.timeOfDay().minus(then.timeOfDay());
    Optional<Seconds> byUptime =
        Optional.of(then.date().plus(now.uptime().minus(then.uptime()))).filter(likely);
    Optional<Seconds> byTimeOfDay =
        Optional.of(then.date().plus(passed))
            .filter(likely)
            .map(date -> date.orLater(alive.plus(Recorder.REACH)));
    boolean rebooted = now.uptime().isBefore(passed);
    return rebooted ? byTimeOfDay.or(() -> byUptime) : byUptime.or(() -> byTimeOfDay);
  }
}
