package org.colla.concert;

import java.util.List;
import org.colla.message.Atom;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.message.Status;
import org.colla.osc.Arrival;
import org.colla.osc.Asker;
import org.colla.osc.MachineClock;
import org.colla.osc.Tally;
import org.colla.runtime.Engine;

/** The messages that need only an answer. They change no performance, and are not recorded. */
final class QueryHandler {
  /** A subscription or a list of names is as much work as so many other answers. */
  private static final int HEAVY = 10;

  private final Engine engine;
  private final MachineClock clock;
  private final Tally tally;
  private final Subscribers subscribers;
  private final Console console;
  private final PerSenderLimiter limiter = new PerSenderLimiter(1000, 2000);

  QueryHandler(
      Engine engine, MachineClock clock, Tally tally, Subscribers subscribers, Console console) {
    this.engine = engine;
    this.clock = clock;
    this.tally = tally;
    this.subscribers = subscribers;
    this.console = console;
  }

  void status(Arrival arrival) {
    if (!arrival.message().atoms().isEmpty()) {
      refuse(arrival, "it takes no arguments");
    } else if (arrival.asker() != null && isInMeasure(arrival, 1)) {
      subscribers.tell(arrival.asker(), report(engine.status(clock.now())));
    }
  }

  void subscription(Arrival arrival) {
    Asker sender = arrival.asker();
    if (sender == null) {
      return;
    }
    List<Atom> atoms = arrival.message().atoms();
    double port = atoms.isEmpty() ? 1 : number(atoms.get(0));
    if (atoms.size() > 1 || port != Math.rint(port) || port < 1 || port > 65_535) {
      refuse(arrival, "it takes a port from 1 to 65535, or nothing");
    } else if (isInMeasure(arrival, HEAVY)) {
      Asker listener = atoms.isEmpty() ? sender : sender.atPort((int) port);
      if (arrival.message().address().equals("/colla/subscribe")) {
        subscribers.subscribe(listener, sender, engine.status(clock.now()));
      } else {
        subscribers.unsubscribe(listener);
      }
    }
  }

  void sync(Arrival arrival) {
    List<Atom> token = arrival.message().atoms();
    if (token.size() > 1) {
      refuse(arrival, "it takes one argument at most");
    } else if (arrival.asker() != null
        && isInMeasure(arrival, 1 + (int) (InputDispatcher.sizeOf(arrival.message()) >> 14))) {
      subscribers.tell(arrival.asker(), new Message("/colla/synced", token));
    }
  }

  void complete(Arrival arrival) {
    List<Atom> atoms = arrival.message().atoms();
    if (atoms.size() != 1 || !(atoms.get(0) instanceof Atom.Text start)) {
      refuse(arrival, "it takes the start of a name");
    } else if (arrival.asker() != null && isInMeasure(arrival, HEAVY)) {
      subscribers.names(arrival.asker(), engine.names(start.value()));
    }
  }

  void refuse(Arrival arrival, String cause) {
    refuse(arrival, new Output.Refused(arrival.message().address(), cause));
  }

  void refuse(Arrival arrival, Output.Refused refused) {
    subscribers.refused(refused, arrival.asker());
    console.refused(refused);
  }

  private Message report(Status status) {
    return Message.of(
        "/colla/status",
        new Atom.Text(NotificationWriter.name(status.state())),
        new Atom.Int(status.event()),
        new Atom.Real(status.position().value()),
        new Atom.Real(status.tempo().bpm()),
        new Atom.Int(tally.sent()),
        new Atom.Int(tally.late()),
        new Atom.Int(tally.omitted()));
  }

  private boolean isInMeasure(Arrival arrival, int weight) {
    boolean allowed = limiter.allow(arrival.asker(), weight);
    if (!allowed) {
      refuse(arrival, "it is asked too often");
    }
    return allowed;
  }

  private static double number(Atom atom) {
    if (atom instanceof Atom.Int whole) {
      return (double) whole.value();
    }
    return atom instanceof Atom.Real real ? real.value() : Double.NaN;
  }
}
