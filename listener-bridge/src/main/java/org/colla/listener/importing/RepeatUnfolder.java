package org.colla.listener.importing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Unfolds repeats, endings, da capo, dal segno and coda into the order of playing. */
final class RepeatUnfolder {
  private final List<Bar> bars;
  private final BitSet jumpsTaken = new BitSet();

  /** Where a repeat sign leads back to. */
  private int start;

  private int pass = 1;

  /**
   * The bar of the D.C. or D.S. being obeyed, or -1. No repeat is taken until it is reached again.
   */
  private int returningFrom = -1;

  /** The first bar of the ending being played, or -1. */
  private int ending = -1;

  private RepeatUnfolder(List<Bar> bars) {
    this.bars = bars;
  }

  /** The indices of the bars, as they are played. */
  static List<Integer> of(List<Bar> bars) {
    RepeatUnfolder unfolder = new RepeatUnfolder(bars);
    List<Integer> order = new ArrayList<>();
    for (int at = unfolder.enter(0); at < bars.size(); at = unfolder.enter(unfolder.after(at))) {
      order.add(at);
      if (order.size() > ImportedPiece.MOST_BARS) {
        throw bars.get(at)
            .place
            .fault(
                "with its repeats, the piece has more than " + ImportedPiece.MOST_BARS + " bars");
      }
    }
    return order;
  }

  /** Skips the endings that belong to another pass, and gives the bar to play. */
  private int enter(int from) {
    int at = from;
    if (at > returningFrom) {
      returningFrom = -1;
    }
    // A second ending may itself open the next repeat, and is then no ending on the way back.
    boolean reopened = at == start && opensEnding(at) && bars.get(at).passes.first() > 1;
    while (!reopened && opensEnding(at)) {
      if (bars.get(at).passes.contains(returningFrom < 0 ? pass : lastPass(at))) {
        ending = at;
        break;
      }
      at = endOfEnding(at) + 1;
      if (!opensEnding(at)) {
        openSection(at);
      }
    }
    if (at < bars.size() && bars.get(at).opensRepeat && at != start) {
      openSection(at);
    }
    return at;
  }

  private int after(int at) {
    Bar bar = bars.get(at);
    boolean returning = returningFrom >= 0;
    if (returning && bar.signs.containsKey("fine")) {
      return bars.size();
    }
    if (returning && bar.signs.containsKey("tocoda") && !jumpsTaken.get(bars.size() + at)) {
      jumpsTaken.set(bars.size() + at);
      returningFrom = -1;
      return openSection(find("coda", "tocoda", at, at + 1));
    }
    if (!returning && bar.times > 0 && pass < (ending < 0 ? bar.times : lastPass(ending))) {
      pass++;
      ending = -1;
      return start;
    }
    boolean daCapo = bar.signs.containsKey("dacapo");
    if ((daCapo || bar.signs.containsKey("dalsegno")) && !jumpsTaken.get(at)) {
      jumpsTaken.set(at);
      returningFrom = at;
      return openSection(daCapo ? 0 : find("segno", "dalsegno", at, 0));
    }
    if (bar.times > 0 || (ending >= 0 && at >= endOfEnding(ending))) {
      openSection(at + 1);
    }
    return at + 1;
  }

  private int openSection(int at) {
    start = at;
    pass = 1;
    ending = -1;
    return at;
  }

  private boolean opensEnding(int at) {
    return at < bars.size() && !bars.get(at).passes.isEmpty();
  }

  /** A bracket that is never closed runs to a repeat sign or the next bracket, or is one bar. */
  private int endOfEnding(int first) {
    for (int at = first; at < bars.size() && (at == first || !bars.get(at).opensRepeat); at++) {
      if (bars.get(at).closesEnding || bars.get(at).times > 0 || opensEnding(at + 1)) {
        return at;
      }
    }
    return first;
  }

  /** The highest pass of this ending and those after it. A second ending may have no bracket. */
  private int lastPass(int first) {
    int last = 2;
    for (int at = first; opensEnding(at); at = endOfEnding(at) + 1) {
      last = Math.max(last, bars.get(at).passes.last());
    }
    return last;
  }

  /** The sign that a jump names, or failing that the first of its kind. */
  private int find(String sign, String jump, int at, int from) {
    String name = bars.get(at).signs.get(jump);
    return IntStream.range(from, bars.size())
        .filter(index -> bars.get(index).signs.containsKey(sign))
        .boxed()
        .min(Comparator.comparing(index -> !Objects.equals(name, bars.get(index).signs.get(sign))))
        .orElseThrow(
            () -> bars.get(at).place.fault("this bar jumps to a " + sign + ", and there is none"));
  }
}
