package org.colla.concert;

import java.net.InetSocketAddress;
import java.util.function.Consumer;
import org.colla.kernel.Moment;
import org.colla.message.Message;
import org.colla.monitor.Monitor;
import org.colla.monitor.Podium;
import org.colla.osc.Answers;
import org.colla.osc.Tally;
import org.colla.runtime.Engine;
import org.colla.time.Seconds;

/** Seats a monitor at a concert. */
public final class MonitorAdapter {
  private MonitorAdapter() {}

  /** Sends from the concert's port, for one thread other than the real-time one. */
  public static Consumer<Message> wire(Concert concert, InetSocketAddress target) {
    Answers answers = concert.inlet().answers();
    return message -> answers.send(target, message);
  }

  /** The monitor hears all that the concert does, and is closed with it. */
  public static Monitor open(Concert concert, Engine engine, Console console) {
    Podium podium =
        new Podium() {
          @Override
          public void receive(Message message) {
            concert.receive(message);
          }

          @Override
          public void between(Runnable chore) {
            concert.inlet().hand(chore);
          }

          @Override
          public Seconds now() {
            return concert.now();
          }

          @Override
          public Counts counts() {
            Tally tally = concert.tally();
            return new Counts(tally.sent(), tally.late(), tally.omitted());
          }
        };
    Monitor monitor = new Monitor(engine, podium, console::warn);
    concert.add(
        new Observer() {
          @Override
          public void hear(Moment moment) {
            monitor.hear(moment);
          }

          @Override
          public void close() {
            monitor.close();
          }
        });
    return monitor;
  }
}
