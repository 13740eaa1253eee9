package org.colla.concert;

import java.util.List;
import java.util.function.Consumer;
import org.colla.kernel.Moment;
import org.colla.kernel.Script;
import org.colla.kernel.Stamps;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.message.Status;
import org.colla.protocol.ControlCommand;
import org.colla.runtime.Engine;
import org.colla.runtime.Snapshot;
import org.colla.score.Event;
import org.colla.score.Score;
import org.colla.time.Beats;
import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/**
 * Notices that the listener has fallen silent. It reads no clock: it hears each moment, and says
 * when the next report will be overdue. What it does about that is an input like any other.
 */
public final class SilenceDetector {
  static final Message ALONE = ControlCommand.ALONE.message();

  /** A long note or rest may outlast its length by this share, however short the patience. */
  private static final double SWAY = 0.5;

  /** Where the length is the player's own choice, it waits so many times as long. */
  private static final double FREE = 5;

  /**
   * What counts as silence, and what is done about it.
   *
   * @param patience how long a report may be overdue; {@link Seconds#NEVER} for no watch at all
   * @param playsOn whether the piece then carries on alone
   */
  public record Rule(Seconds patience, boolean playsOn) {
    public static final Rule USUAL = new Rule(new Seconds(2), false);
  }

  /** The listener has fallen silent at an event, or is heard again there. */
  record News(boolean silent, int event, boolean playsOn) {}

  private final Engine engine;
  private final Rule rule;
  private final Consumer<News> told;

  /** A piece that is only ever cued by hand has no listener to miss. */
  private boolean hasListener;

  private boolean silent;
  private boolean free;
  private int event;
  private double speed = 1;

  // Dates: of the last event that did not come by itself, the last report, and the next event.
  private double led;
  private double heard;
  private double expected;
  private Seconds overdue = Seconds.NEVER;

  SilenceDetector(Engine engine, Rule rule, Consumer<News> told) {
    this.engine = engine;
    this.rule = rule;
    this.told = told;
    hasListener = rule.playsOn();
  }

  /** For virtual time, where nobody is told. */
  public SilenceDetector(Engine engine, Rule rule) {
    this(engine, rule, news -> {});
  }

  /** These inputs, and its own among them. */
  public Script beside(Script inputs) {
    return new Script() {
      @Override
      public Seconds nextDate() {
        return comesFirst() ? overdue : inputs.nextDate();
      }

      @Override
      public Input play() {
        if (!comesFirst()) {
          return inputs.play();
        }
        Input alone = new Input(overdue, ALONE);
        giveUp();
        return alone;
      }

      private boolean comesFirst() {
        return rule.playsOn() && overdue.isBefore(inputs.nextDate());
      }
    };
  }

  /** To be called once the engine has run the moment. */
  public void hear(Moment moment) {
    Input cause = moment.cause();
    ControlCommand command = cause == null ? null : ControlCommand.of(cause.message());
    boolean report = command != null && command.kind() == ControlCommand.Kind.REPORT;
    List<Output> outputs = moment.outputs();
    for (int index = 0; index < outputs.size(); index++) {
      report &= !(outputs.get(index) instanceof Output.Refused);
      speed = outputs.get(index) instanceof Output.Speed changed ? changed.factor() : speed;
    }
    if (report) {
      hasListener = true;
      heard = moment.date().value();
    }
    boolean returns = report && silent;
    silent &= !report;
    look(moment.date(), cause == null);
    if (returns) {
      told.accept(new News(false, event, false));
    }
  }

  /** A performance that is taken up in the middle has had a listener, who is due from now on. */
  void begin(Seconds now) {
    hasListener |= engine.status(now).state() == Status.State.FOLLOWING;
    speed = Snapshot.of(engine, now).speed();
    look(now, false);
  }

  /** {@link Seconds#NEVER} while no report is awaited. */
  Seconds overdue() {
    return overdue;
  }

  /** The report is overdue. Answers with the command to give, if there is one. */
  @Nullable Message giveUp() {
    silent = true;
    overdue = Seconds.NEVER;
    told.accept(new News(true, event, rule.playsOn()));
    return rule.playsOn() ? ALONE : null;
  }

  private void look(Seconds date, boolean scheduled) {
    Status status = engine.status(date);
    Score score = engine.program().score();
    double now = date.value();
    if (status.event() != event) {
      event = status.event();
      free = (scheduled && free) || (event > 0 && isFree(score.event(event)));
      led = scheduled ? led : now;
      expected = now;
    }
    boolean awaited =
        status.state() == Status.State.FOLLOWING && status.listening() && event < score.size();
    if (!awaited || !hasListener || silent || rule.patience().isNever()) {
      overdue = Seconds.NEVER;
      return;
    }
    if (overdue.isNever()) {
      led = now;
      expected = now;
    }
    Beats ahead = score.event(event + 1).date().minus(status.position());
    double left = status.tempo().lengthOf(ahead).value() / speed;
    if (left > Seconds.INSTANT.value()) {
      expected = now + left;
    }
    double grace = Math.max(rule.patience().value(), SWAY * (expected - led));
    overdue = Stamps.nearest(new Seconds(Math.max(expected, heard) + (free ? FREE : 1) * grace));
  }

  private static boolean isFree(Event event) {
    return event.has(Event.Mark.FERMATA) || event.has(Event.Mark.TEMPO_OFF);
  }
}
