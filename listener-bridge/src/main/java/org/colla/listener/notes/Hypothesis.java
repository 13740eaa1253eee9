package org.colla.listener.notes;

/**
 * One way of understanding all that has been played.
 *
 * @param place the attack that sounds, or -1 before the first
 * @param awaited its keys that have not come yet
 * @param owed keys of the attacks just before it that did not come, and still may
 * @param onset when it began, or NaN if that says nothing about the next
 * @param run how many attacks it has matched since it leapt, if it did
 * @param jump the event that it has just reached by a written jump, or 0
 * @param strays how many notes that are not written it has had lately: they come in bursts
 */
record Hypothesis(
    int place,
    Keys awaited,
    Keys owed,
    double onset,
    HypothesisTempo hypothesisTempo,
    int run,
    int jump,
    double strays,
    double cost) {
  /** After so long a run, a leap is no longer held against it. */
  static final int SETTLED = 32;

  static Hypothesis before(int place, HypothesisTempo hypothesisTempo) {
    return new Hypothesis(
        place - 1, Keys.NONE, Keys.NONE, Double.NaN, hypothesisTempo, SETTLED, 0, 0, 0);
  }

  /** With its jump made known. */
  Hypothesis reported() {
    return new Hypothesis(place, awaited, owed, onset, hypothesisTempo, run, 0, strays, cost);
  }

  /** Stays where it is, with this key accounted for. */
  Hypothesis hearing(Keys key, double cost) {
    boolean own = awaited.meets(key);
    return new Hypothesis(
        place,
        awaited.without(key),
        own ? owed : owed.without(key),
        onset,
        hypothesisTempo,
        run,
        jump,
        own || owed.meets(key) ? strays : Math.min(3, strays + 1),
        cost);
  }
}
