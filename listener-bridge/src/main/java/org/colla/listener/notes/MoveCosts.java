package org.colla.listener.notes;

import java.util.List;

/** What a stroke may mean, and what each meaning costs. */
final class MoveCosts {
  /** The most attacks that one stroke may move on by, short of a leap. */
  static final int STRIDE = 7;

  private static final double NEXT = 0.3;
  private static final double WRITTEN_JUMP = 0.7;
  private static final double DROPPED_NOTE = 0.8;
  private static final double DROPPED_EVENT = 2;
  private static final double LATE_NOTE = 0.8;
  private static final double FREE_NOTE = 0.4;
  private static final double EARLY_GRACE_NOTE = 2;
  private static final double UNWRITTEN_ORNAMENT = 2.5;
  private static final double UNWRITTEN_TRILL = 3.5;
  private static final double DOUBLING = 3.5;
  private static final double WRONG_NOTE = 3.8;
  private static final double EXTRA_NOTE = 4.5;
  private static final double FAR_FROM_ANY_NOTE = 2;
  private static final double RECOGNISED_GRIP = 1.5;

  /**
   * Paid for a stray key when the next attack is due, or else a lost reading could wait for ever.
   */
  private static final double OVERDUE = 4;

  /** Paid at each attack for a while, so that of two that fit, the one with no leap wins. */
  private static final double AFTER_A_LEAP = 0.4;

  /** In seconds: how far apart the notes of a chord usually are. */
  private static final double SPREAD = 0.02;

  private final Part part;
  private final Stroke stroke;
  private final Beam beam;

  /** The cost of taking this stroke and the last for one chord. */
  private final double together;

  MoveCosts(Part part, Stroke stroke, Beam beam) {
    this.part = part;
    this.stroke = stroke;
    this.beam = beam;
    together = HypothesisTempo.tail(Math.min(1, stroke.gap()) / SPREAD);
  }

  /** Adds to the beam all the ways in which a reading may carry on. */
  void carryOn(Hypothesis from) {
    double stay =
        from.cost()
            + (from.awaited().meets(stroke.key()) ? Math.min(together, EXTRA_NOTE) : stray(from));
    if (beam.admits(stay)) {
      beam.add(from.hearing(stroke.key(), stay));
    }
    double leave = from.cost() + NEXT + DROPPED_NOTE * Math.min(3, from.awaited().size());
    leave += from.run() < Hypothesis.SETTLED ? AFTER_A_LEAP : 0;
    moveOn(from, from.place() + 1, 0, leave);
    if (from.place() >= 0) {
      for (int target : part.at(from.place()).jumps()) {
        moveOn(from, part.placeFrom(target), target, leave + WRITTEN_JUMP);
      }
    }
  }

  /** Adds the reading that the player has left the score's path with this stroke. */
  void leap(int place, HypothesisTempo hypothesisTempo, double cost) {
    if (beam.admits(cost)) {
      beam.add(
          new Hypothesis(
              place,
              awaitedOf(part.at(place)),
              Keys.NONE,
              stroke.date(),
              hypothesisTempo,
              1,
              0,
              0,
              cost));
    }
  }

  /** Adds the reading that they left it with the first of these grips, which end at the place. */
  void leap(
      int place, HypothesisTempo hypothesisTempo, List<StrokeHistory.Grip> grips, double price) {
    double cost = grips.get(0).costBefore() + price;
    int last = grips.size() - 1;
    for (int i = 0; i <= last; i++) {
      Attack attack = part.at(place - last + i);
      StrokeHistory.Grip grip = grips.get(i);
      cost += RECOGNISED_GRIP + EXTRA_NOTE * grip.keys().without(attack.struck()).size();
      if (i < last) {
        double taken = grips.get(i + 1).date() - grip.date();
        double written = part.dateOf(place - last + i + 1) - attack.date();
        cost += DROPPED_NOTE * attack.struck().without(grip.keys()).size();
        cost +=
            hypothesisTempo.costOf(
                hypothesisTempo.lateness(taken, written, attack.grace()), attack.loose());
      }
    }
    Keys awaited = part.at(place).struck().without(grips.get(last).keys());
    beam.add(
        new Hypothesis(
            place,
            awaited,
            Keys.NONE,
            grips.get(last).date(),
            hypothesisTempo,
            grips.size(),
            0,
            0,
            cost));
  }

  /** The cheapest excuse for a key that the attack under way does not wait for. */
  private double stray(Hypothesis from) {
    int place = from.place();
    double late = lateness(from, writtenLength(from));
    double cost =
        EXTRA_NOTE
            + OVERDUE * Math.max(0, Math.min(1, late + 0.3))
            + (isNear(place) || isNear(place + 1) ? 0 : FAR_FROM_ANY_NOTE);
    if (stroke.shaking()) {
      cost = UNWRITTEN_TRILL;
    }
    if (from.strays() >= 1 && stroke.running()) {
      cost = UNWRITTEN_ORNAMENT;
    }
    if (part.gracesAhead(place).meets(stroke.key())) {
      cost = EARLY_GRACE_NOTE;
    }
    if (from.owed().meets(stroke.key())) {
      cost = Math.min(cost, LATE_NOTE + 0.6 * together);
    }
    if (place >= 0 && part.at(place).struck().meets(stroke.octaves())) {
      cost = Math.min(cost, DOUBLING / (1 + from.strays()) + together / 2);
    }
    if (place >= 0 && part.at(place).free().meets(stroke.key())) {
      cost = Math.min(cost, FREE_NOTE + from.hypothesisTempo().costOf(Math.max(0, late), false));
    }
    return cost;
  }

  /** Tries the attacks from a place on, each at the price of dropping those before it. */
  private void moveOn(Hypothesis from, int first, int jump, double costSoFar) {
    double cost = costSoFar;
    Keys owed = from.awaited();
    boolean loose = from.place() >= 0 && part.at(from.place()).loose();
    int end = Math.min(part.size(), first + STRIDE);
    for (int place = first; place < end && beam.admits(cost); place++) {
      Attack attack = part.at(place);
      loose |= attack.grace();
      boolean right = attack.struck().meets(stroke.key());
      double pitch = right ? 0 : WRONG_NOTE + (isNear(place) ? 0 : FAR_FROM_ANY_NOTE);
      if ((right || place == first) && beam.admits(cost + pitch)) {
        double late = lateness(from, writtenLength(from) + attack.date() - part.dateOf(first));
        beam.add(
            new Hypothesis(
                place,
                right ? awaitedOf(attack) : awaitedOf(attack).without(stroke.near()),
                owed,
                stroke.date(),
                loose ? from.hypothesisTempo() : from.hypothesisTempo().after(late),
                Math.min(Hypothesis.SETTLED, from.run() + (right ? 1 : 0)),
                jump == 0 ? from.jump() : jump,
                right ? from.strays() / 2 : 0,
                cost + pitch + from.hypothesisTempo().costOf(late, loose)));
      }
      cost += dropping(place, from.hypothesisTempo());
      owed = owed.with(attack.struck());
    }
  }

  /** The quicker and thinner an attack, the more easily it fails to sound. */
  private double dropping(int place, HypothesisTempo hypothesisTempo) {
    Attack attack = part.at(place);
    if (attack.grace()) {
      return DROPPED_NOTE;
    }
    double seconds = (part.dateOf(place + 1) - attack.date()) * hypothesisTempo.pace();
    return DROPPED_EVENT
        + 0.7 * Math.max(-1, Math.min(1.5, StrictMath.log(seconds / 0.2)))
        + DROPPED_NOTE * Math.min(2, attack.struck().size());
  }

  private double lateness(Hypothesis from, double written) {
    return Double.isNaN(from.onset())
        ? 0
        : from.hypothesisTempo()
            .lateness(stroke.date() - from.onset(), written, part.at(from.place()).grace());
  }

  private double writtenLength(Hypothesis from) {
    return from.place() < 0 ? 0 : part.dateOf(from.place() + 1) - part.dateOf(from.place());
  }

  /** A trill or a glissando owes no key in particular. */
  private Keys awaitedOf(Attack attack) {
    return attack.struck().without(stroke.key()).without(attack.free());
  }

  private boolean isNear(int place) {
    return place >= 0 && place < part.size() && part.at(place).struck().meets(stroke.near());
  }
}
