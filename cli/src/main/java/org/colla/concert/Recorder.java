package org.colla.concert;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.colla.kernel.Clock;
import org.colla.kernel.Moment;
import org.colla.message.Output;
import org.colla.time.Seconds;
import org.colla.trace.Recording;
import org.colla.trace.Recording.Clocks;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a recording fit to be resumed from. Inputs go to the disk at once. Between them it marks
 * how far the sending has got, and a thread of its own reads the clocks and has the file saved.
 */
final class Recorder implements Observer {
  /** Nothing leaves with a date that is further than this past the last mark or input. */
  static final Seconds REACH = new Seconds(1);

  /** The same, for what a recovery would make up for: see {@link OverdueOutputs#concern}. */
  static final Seconds CLOSE_REACH = new Seconds(0.05);

  private static final int SECONDS_BETWEEN_READINGS = 60;
  private static final int SECONDS_BETWEEN_ALARMS = 30;
  private static final double JUMP = 0.1;

  private final TraceWriter writer;
  private final CrashBuffer crashBuffer;
  private final Clock clock;
  private final Consumer<String> alarm;
  private final CountDownLatch over = new CountDownLatch(1);
  private final Thread keeper = new Thread(this::keep, "colla-recorder");
  private volatile @Nullable Clocks read;
  private Seconds marked = Seconds.ZERO;

  /** The alarm is raised on another thread, again and again, once the recording has stopped. */
  Recorder(TraceWriter writer, CrashBuffer crashBuffer, Clock clock, Consumer<String> alarm) {
    this.writer = writer;
    this.crashBuffer = crashBuffer;
    this.clock = clock;
    this.alarm = alarm;
    keeper.setDaemon(true);
    keeper.start();
  }

  /** The clock has been started. Reading the others is left to the journal's thread. */
  void begin() {
    remark(this::readClocks);
  }

  /** Its messages are about to leave. */
  void foresee(Moment moment) {
    if (moment.cause() != null) {
      crashBuffer.heard(moment.cause());
    } else {
      crashBuffer.sending(moment.date());
    }
  }

  @Override
  public void hear(Moment moment) {
    if (moment.cause() != null) {
      marked = moment.date();
      writer.hear(moment);
      writer.hurry();
      for (Output output : moment.outputs()) {
        if (output instanceof Output.Reached reached) {
          crashBuffer.reached(moment.date(), reached.event().number());
        }
      }
      return;
    }
    crashBuffer.sent(moment.date());
    if (marked.plus(CLOSE_REACH).isBefore(moment.date()) && needsMark(moment)) {
      mark(moment.date());
    }
  }

  /** All up to this date has been sent, or never will be. */
  void mark(Seconds date) {
    marked = date;
    crashBuffer.sent(date);
    remark(() -> Recording.sentLine(date));
  }

  void remark(Supplier<String> line) {
    writer.remark(line);
    writer.hurry();
  }

  @Override
  public void close() {
    over.countDown();
    writer.close();
    if (!crashBuffer.standsAlone()) {
      crashBuffer.close();
    }
    writer.failure().ifPresent(alarm);
  }

  private boolean needsMark(Moment moment) {
    boolean far = marked.plus(REACH).isBefore(moment.date());
    for (Output output : moment.outputs()) {
      if (OverdueOutputs.concern(output)
          || (far && (output instanceof Output.Send || output instanceof Output.Execute))) {
        return true;
      }
    }
    return false;
  }

  private String readClocks() {
    Clocks clocks = Downtime.clocksAt(clock);
    read = clocks;
    return clocks.line();
  }

  private void keep() {
    try {
      for (long failedFor = 0; !over.await(1, TimeUnit.SECONDS); ) {
        Clocks last = read;
        if (last != null && isNews(Downtime.clocksAt(clock), last)) {
          remark(this::readClocks);
        }
        writer.save();
        if (writer.failure().isPresent() && failedFor++ % SECONDS_BETWEEN_ALARMS == 0) {
          writer.failure().ifPresent(alarm);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static boolean isNews(Clocks now, Clocks last) {
    double passed = now.date().minus(last.date()).value();
    return passed >= SECONDS_BETWEEN_READINGS
        || Math.abs(now.timeOfDay().minus(last.timeOfDay()).value() - passed) > JUMP;
  }
}
