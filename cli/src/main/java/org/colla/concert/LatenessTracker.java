package org.colla.concert;

import java.util.function.Consumer;
import org.colla.kernel.Clock;
import org.colla.kernel.Moment;
import org.colla.osc.Tally;
import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/** Notices late and omitted messages. It tells of them at most once a second, however many. */
final class LatenessTracker implements Observer {
  private static final Seconds GAP = new Seconds(1);

  private final Tally tally;
  private final Clock clock;
  private final Consumer<LateMessages> told;
  private long late;
  private long omitted;
  private @Nullable LateMessages gathered;

  LatenessTracker(Tally tally, Clock clock, Consumer<LateMessages> told) {
    this.tally = tally;
    this.clock = clock;
    this.told = told;
  }

  @Override
  public void hear(Moment moment) {
    if (gathered != null && gathered.date().plus(GAP).isBefore(moment.date())) {
      tell();
    }
    if (tally.late() != late || tally.omitted() != omitted) {
      Seconds behind = new Seconds(Math.max(0, clock.now().minus(moment.date()).value()));
      LateMessages lateMessages =
          new LateMessages(moment.date(), tally.late() - late, tally.omitted() - omitted, behind);
      gathered = gathered == null ? lateMessages : gathered.and(lateMessages);
      late = tally.late();
      omitted = tally.omitted();
    }
  }

  @Override
  public void close() {
    tell();
  }

  private void tell() {
    if (gathered != null) {
      told.accept(gathered);
      gathered = null;
    }
  }
}
