package org.colla.listener;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.colla.message.Input;
import org.colla.message.Output;
import org.colla.message.Status;
import org.colla.protocol.ControlCommand;
import org.colla.score.Event;
import org.colla.score.Score;
import org.colla.time.Seconds;

/**
 * A simulated musician, who plays the score in logical time. It watches the engine's outputs, so
 * that it stops, waits and moves when the piece does.
 */
public final class StandIn {
  /**
   * A score may jump back for ever, so the stand-in follows each such jump only this many times.
   */
  private static final int REPEATS = 8;

  /** An event reached within this many seconds of a raw note is the follower's answer to it. */
  private static final double ANSWER_SECONDS = 0.02;

  private static final int GIVEN_UP = Integer.MAX_VALUE;

  private final StandInPlayer player;
  private final Map<String, Integer> repeatCounts = new HashMap<>();

  /** The notes and releases that the current event has still to send. */
  private final Deque<Input> pending = new ArrayDeque<>();

  private Score score;
  private int current;
  private int next = 1;

  /** The last event that the engine has reached, which may be behind the stand-in's own. */
  private int engineEvent;

  private double speed = 1;
  private Seconds due = Seconds.ZERO;
  private Seconds lastNote = Seconds.NEVER;

  /** Since when it has been waiting, or {@code NEVER} while it plays. */
  private Seconds heldSince = Seconds.NEVER;

  private StandIn(Score score, StandInPlayer player) {
    this.score = score;
    this.player = player;
  }

  /** Reports every event at its written date and tempo, the first at 0 s. */
  public static StandIn perfect(Score score) {
    return human(score, Manner.PERFECT, 0);
  }

  /** The same seed gives the same performance. It never leaves out the first event or the last. */
  public static StandIn human(Score score, Manner manner, long seed) {
    return new StandIn(score, new StandInPlayer(manner, seed));
  }

  /** When it plays next: {@code NEVER} when it has finished, or has to wait. */
  public Seconds nextDate() {
    if (!heldSince.isNever()) {
      return Seconds.NEVER;
    }
    if (!pending.isEmpty()) {
      return pending.getFirst().date();
    }
    return next <= score.size() ? due : Seconds.NEVER;
  }

  /** The input that is due at {@link #nextDate}. */
  public Input play(Status status) {
    if (pending.isEmpty()) {
      Event event = score.event(next);
      Seconds length = lengthOf(event);
      pending.addAll(player.play(event, due, length, status.listening()));
      playOnFrom(event, due.plus(length));
    }
    Input input = pending.removeFirst();
    lastNote = ControlCommand.NOTE.matches(input.message()) ? input.date() : Seconds.NEVER;
    return input;
  }

  /** Reacts to an output of the engine, made at this date. */
  public void observe(Output output, Seconds now) {
    if (output instanceof Output.Reached reached) {
      engineEvent = reached.event().number();
      reached(reached.event(), now);
    } else if (output instanceof Output.Changed changed) {
      engineEvent = changed.status().event();
      changed(changed.status(), now);
    } else if (output instanceof Output.Loaded loaded) {
      score = loaded.score();
      startAt(mayRepeat(loaded.file().toString()) ? 1 : GIVEN_UP, now);
    } else if (output instanceof Output.Revised revised) {
      revise(revised.score(), revised.status().event(), now);
    } else if (output instanceof Output.Speed changed) {
      changeSpeed(changed.factor(), heldSince.isNever() ? now : heldSince);
    }
  }

  /** Keeps the place in an edited score, and holds the current note for its new length. */
  private void revise(Score revised, int place, Seconds now) {
    double before = writtenLength();
    int shift = place - engineEvent;
    score = revised;
    engineEvent = place;
    if (next != GIVEN_UP) {
      current = Math.max(0, current + shift);
      next = Math.max(current + 1, next + shift);
      double longer = before == 0 ? 0 : (writtenLength() - before) / speed;
      Seconds earliest = heldSince.isNever() ? now : heldSince;
      due = new Seconds(Math.max(earliest.value(), due.value() + longer));
      // The notes under way must be over before the next event.
      retime(date -> due.isBefore(date) ? due : date);
    }
  }

  private double writtenLength() {
    if (current < 1 || current > score.size()) {
      return 0;
    }
    return score.event(current).tempo().lengthOf(score.event(current).duration()).value();
  }

  private void changeSpeed(double factor, Seconds from) {
    double stretch = speed / factor;
    speed = factor;
    retime(date -> from.plus(new Seconds(Math.max(0, date.minus(from).value()) * stretch)));
  }

  private Seconds lengthOf(Event event) {
    return new Seconds(player.lengthOf(event).value() / speed);
  }

  /** An event that the stand-in did not cause was cued by hand, and it plays on from there. */
  private void reached(Event event, Seconds now) {
    boolean own =
        event.number() == current || Math.abs(now.minus(lastNote).value()) < ANSWER_SECONDS;
    boolean restByItself = event.isRest() && event.number() > current && event.number() <= next;
    if (!own && !restByItself && mayGoTo(event.number() + 1)) {
      pending.clear();
      playOnFrom(event, now.plus(lengthOf(event)));
      heldSince = heldSince.isNever() ? heldSince : now;
    }
  }

  private void changed(Status status, Seconds now) {
    switch (status.state()) {
      case PAUSED, STOPPED, PLAYING -> heldSince = heldSince.isNever() ? now : heldSince;
      case FOLLOWING -> {
        if (!heldSince.isNever()) {
          resume(now);
        }
      }
      case ARMED -> {
        if (mayGoTo(status.event() + 1)) {
          startAt(status.event() + 1, now);
        }
      }
    }
  }

  private void resume(Seconds now) {
    retime(date -> postponed(date, now));
    heldSince = Seconds.NEVER;
  }

  private void retime(UnaryOperator<Seconds> move) {
    for (int left = pending.size(); left > 0; left--) {
      Input note = pending.removeFirst();
      pending.addLast(new Input(move.apply(note.date()), note.message()));
    }
    due = move.apply(due);
  }

  private Seconds postponed(Seconds date, Seconds now) {
    return now.plus(new Seconds(Math.max(0, date.minus(heldSince).value())));
  }

  private void startAt(int number, Seconds now) {
    pending.clear();
    current = number - 1;
    next = number;
    due = now;
    heldSince = Seconds.NEVER;
  }

  private void playOnFrom(Event event, Seconds end) {
    current = event.number();
    due = end;
    for (next = current + 1; next < score.size() && player.leavesOut(score.event(next)); next++) {
      due = due.plus(lengthOf(score.event(next)));
    }
  }

  private boolean mayGoTo(int number) {
    if (next != GIVEN_UP && (number > current || mayRepeat(current + " to " + number))) {
      return true;
    }
    next = GIVEN_UP;
    return false;
  }

  private boolean mayRepeat(String jump) {
    return repeatCounts.merge(jump, 1, Integer::sum) <= REPEATS;
  }
}
