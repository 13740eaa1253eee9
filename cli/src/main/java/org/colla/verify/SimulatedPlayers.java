package org.colla.verify;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.colla.concert.musician.StandInScript;
import org.colla.kernel.Moment;
import org.colla.kernel.Script;
import org.colla.kernel.Stamps;
import org.colla.listener.Manner;
import org.colla.listener.StandIn;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.runtime.Engine;
import org.colla.runtime.Probe;
import org.colla.time.Seconds;

/** The musician and the operator of one sampled performance. */
final class SimulatedPlayers implements Script {
  /** How the operator treats an open window. */
  enum Habit {
    WAITS,
    HURRIES,
    VARIES
  }

  /** About how many seconds the operator lets pass where nothing sets a limit. */
  private static final double USUAL_WAIT = 15;

  /**
   * The stand-in's rubato works on phrases. On top of that, each note is off by up to this share.
   */
  private static final double UNEVEN = 0.25;

  private final StandInScript musician;
  private final Habit habit;
  private final Random random;
  private final NavigableMap<Double, Deque<Message>> cues = new TreeMap<>();

  /** The time that those uneven notes have added to the stand-in's own dates. */
  private Seconds drift = Seconds.ZERO;

  /** Triggers are limited, since a timeline may ask for them for ever. */
  private int triggersLeft;

  /** Whether the musician keeps to the written tempo. */
  final boolean exact;

  /** The first two runs have the extreme operators. After those, one musician in four is exact. */
  SimulatedPlayers(ScoreUnderTest subject, Engine engine, int run, long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    habit = run == 0 ? Habit.WAITS : run == 1 ? Habit.HURRIES : Habit.VARIES;
    exact = run < 2 || run % 4 == 1 || subject.program().score().size() == 0;
    Manner manner =
        exact
            ? Manner.PERFECT
            : new Manner(
                0.03 + 0.2 * random.nextDouble(), run % 4 == 2 ? 0 : 0.3 * random.nextDouble(), 0);
    musician = new StandInScript(engine, StandIn.human(subject.program().score(), manner, seed));
    triggersLeft = 2000 + 4 * subject.bounds().boxes().size();
  }

  @Override
  public Seconds nextDate() {
    return isOperatorNext() ? new Seconds(cues.firstKey()) : Stamps.nearest(musiciansNext());
  }

  @Override
  public Input play() {
    Seconds date = nextDate();
    if (!isOperatorNext()) {
      Input report = musician.play();
      if (!exact && !musician.nextDate().isNever()) {
        double length = musician.nextDate().minus(report.date()).value();
        drift = drift.plus(new Seconds(length * UNEVEN * (2 * random.nextDouble() - 1)));
      }
      return new Input(date, report.message());
    }
    Deque<Message> due = cues.firstEntry().getValue();
    Message trigger = due.removeFirst();
    if (due.isEmpty()) {
      cues.pollFirstEntry();
    }
    return new Input(date, trigger);
  }

  void hear(Moment moment, List<Probe.Window> opened) {
    musician.hear(new Moment(moment.date().minus(drift), moment.cause(), moment.outputs(), false));
    for (Probe.Window window : opened) {
      double wait = waitIn(window.length().value());
      if (Double.isFinite(wait) && triggersLeft > 0) {
        triggersLeft--;
        double date = Stamps.nearest(moment.date().plus(new Seconds(Math.max(0, wait)))).value();
        cues.computeIfAbsent(date, unused -> new ArrayDeque<>()).add(window.trigger());
      }
    }
  }

  private Seconds musiciansNext() {
    return musician.nextDate().plus(drift);
  }

  private boolean isOperatorNext() {
    return !cues.isEmpty() && cues.firstKey() < musiciansNext().value();
  }

  /** Picks a wait, favouring the window's ends, where faults hide. Infinity lets it close. */
  private double waitIn(double window) {
    double draw = habit == Habit.VARIES ? random.nextDouble() : habit == Habit.HURRIES ? 0 : 1;
    if (draw < 0.15) {
      return 0;
    }
    if (Double.isInfinite(window)) {
      // The longer the wait, the rarer: one in a hundred is twenty-five minutes or more.
      double share = habit == Habit.VARIES ? 0.999 * random.nextDouble() : 0.8;
      return USUAL_WAIT * share / (1 - share);
    }
    return draw > 0.8 ? Double.POSITIVE_INFINITY : window * random.nextDouble();
  }
}
