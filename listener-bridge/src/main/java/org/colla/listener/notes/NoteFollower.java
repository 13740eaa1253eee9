package org.colla.listener.notes;

import java.util.Arrays;
import java.util.List;
import org.colla.listening.Follower;
import org.colla.score.Event;
import org.colla.score.Score;
import org.colla.time.Seconds;

/** Follows raw notes through a score, at a cost for each that does not depend on its length. */
public final class NoteFollower implements Follower {
  /** So many attacks either way are tried one by one; farther ones are found by their melody. */
  private static final int NEARBY = 40;

  private static final int MOTIF_PLACES = 8;

  /** A player who seems this few attacks behind the last report is waited for. */
  private static final int WAIT = 3;

  /** A stroke that costs more than this may be the first of a leap. */
  private static final double DOUBTFUL = 1.5;

  private static final double LEAP = 3.5;
  private static final double FAR_LEAP = 14;
  private static final double TO_THE_TOP = 7;
  private static final double AFTER_SILENCE = -3;
  private static final double TO_A_LANDMARK = -2;
  private static final double SILENCE_SECONDS = 2;

  /** A leap is reported after so many right attacks, and at these odds against having stayed. */
  private static final int RUN = 3;

  private static final double ODDS_BACK = 10;

  /** A key that goes down again so soon, and was not let go, is one message that came twice. */
  private static final double DOUBLED_SECONDS = 0.05;

  private final double[] downSince = new double[128];
  private final Score score;
  private final Part part;
  private StrokeHistory strokeHistory = new StrokeHistory();
  private Beam beam = new Beam();
  private int reported = -1;

  /** The mean cost of the last strokes. The more slips, the less one more suggests a leap. */
  private double untidiness = 0.8;

  public NoteFollower(Score score, Part part) {
    this.score = score;
    this.part = part;
    Arrays.fill(downSince, Double.NEGATIVE_INFINITY);
    beam.add(Hypothesis.before(0, HypothesisTempo.WRITTEN));
  }

  @Override
  public List<Event> note(double pitch, int velocity, Seconds date) {
    long key = Math.round(pitch);
    if (key < 0 || key > 127 || part.size() == 0) {
      return List.of();
    }
    if (velocity == 0) {
      downSince[(int) key] = Double.NEGATIVE_INFINITY;
      return List.of();
    }
    if (date.value() - downSince[(int) key] < DOUBLED_SECONDS) {
      return List.of();
    }
    downSince[(int) key] = date.value();
    Beam before = beam;
    Stroke stroke = strokeHistory.strike((int) key, date.value(), before.best().cost());
    beam = new Beam();
    MoveCosts moveCosts = new MoveCosts(part, stroke, beam);
    for (Hypothesis hypothesis : before.readings()) {
      moveCosts.carryOn(hypothesis);
    }
    double cost = beam.best().cost() - before.best().cost();
    untidiness += 0.007 * (cost - untidiness);
    if (cost > DOUBTFUL) {
      lookElsewhere(before.best(), stroke, moveCosts);
    }
    return report();
  }

  @Override
  public void expect(int number) {
    int place = part.placeFrom(number);
    HypothesisTempo hypothesisTempo = beam.best().hypothesisTempo();
    beam = new Beam();
    beam.add(Hypothesis.before(place, hypothesisTempo));
    strokeHistory = new StrokeHistory();
    Arrays.fill(downSince, Double.NEGATIVE_INFINITY);
    reported = place - 1;
  }

  private void lookElsewhere(Hypothesis from, Stroke stroke, MoveCosts moveCosts) {
    double reluctance = 7 * untidiness;
    double cost = from.cost() + reluctance + (stroke.gap() > SILENCE_SECONDS ? AFTER_SILENCE : 0);
    HypothesisTempo hypothesisTempo = from.hypothesisTempo().elsewhere();
    int last = Math.min(part.size() - 1, from.place() + NEARBY);
    for (int place = Math.max(0, from.place() - NEARBY); place <= last; place++) {
      if (part.at(place).struck().meets(stroke.key())) {
        moveCosts.leap(place, hypothesisTempo, cost + LEAP + priceOf(from, place));
      }
    }
    if (part.at(0).struck().meets(stroke.key())) {
      moveCosts.leap(0, hypothesisTempo, cost + TO_THE_TOP);
    }
    if (strokeHistory.grips().size() == Part.MOTIF) {
      for (int place : part.placesOf(strokeHistory.motif(), from.place(), MOTIF_PLACES)) {
        double price = reluctance + FAR_LEAP + priceOf(from, place - Part.MOTIF + 1);
        moveCosts.leap(place, hypothesisTempo, strokeHistory.grips(), price);
      }
    }
  }

  /** Of two places that sound the same, the nearer is the likelier, or the one with a label. */
  private double priceOf(Hypothesis from, int place) {
    double distance = 2 * StrictMath.log(1 + Math.abs(place - from.place()) / 30.0);
    return distance + (part.at(place).landmark() ? TO_A_LANDMARK : 0);
  }

  private List<Event> report() {
    Hypothesis best = beam.best();
    int place = best.place();
    double whole = beam.weight(-1, Integer.MAX_VALUE);
    if (best.jump() != 0 && beam.weight(place, place) > whole / 2) {
      return jump(best);
    }
    int last = reported + MoveCosts.STRIDE;
    double near = beam.weight(reported - WAIT, last);
    // Where the same music is written twice, either place is better than staying behind.
    if (place >= 0 && best.run() >= RUN && near * oddsFor(place) < 1) {
      return List.of(reach(place));
    }
    // One note that fits a few attacks on is no reason to leap there.
    int reached = reported;
    while (near > 0.02 * whole && beam.weight(reached + 1, last, 2) > near / 2) {
      reached++;
    }
    return reached > reported ? List.of(reach(reached)) : List.of();
  }

  /** A leap forward sends the actions of all that it passes, so a long one must be sure. */
  private double oddsFor(int place) {
    double strides = (double) (place - reported) / MoveCosts.STRIDE;
    return place > reported ? 1 + strides * strides : ODDS_BACK;
  }

  /** The jump's own target comes first, so that the engine knows that nothing was missed. */
  private List<Event> jump(Hypothesis best) {
    beam.readings()
        .replaceAll(
            hypothesis -> hypothesis.jump() == best.jump() ? hypothesis.reported() : hypothesis);
    Event here = reach(best.place());
    return here.number() == best.jump() ? List.of(here) : List.of(score.event(best.jump()), here);
  }

  private Event reach(int place) {
    reported = place;
    return score.event(part.at(place).number());
  }
}
