package org.colla.concert.recording;

import java.util.function.Consumer;
import org.colla.concert.threads.Observer;
import org.colla.kernel.Clock;
import org.colla.kernel.Moment;
import org.colla.osc.Tally;
import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/** Counts late and omitted messages, and reports them at most once a second. */
public final class LatenessTracker implements Observer {
  private static final Seconds INTERVAL = new Seconds(1);

  private final Tally tally;
  private final Clock clock;
  private final Consumer<LateMessages> observer;
  private long late;
  private long omitted;
  private @Nullable LateMessages gathered;

  public LatenessTracker(Tally tally, Clock clock, Consumer<LateMessages> observer) {
    this.tally = tally;
    this.clock = clock;
    this.observer = observer;
  }

  @Override
  public void hear(Moment moment) {
    if (gathered != null && gathered.date().plus(INTERVAL).isBefore(moment.date())) {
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
      observer.accept(gathered);
      gathered = null;
    }
  }
}
