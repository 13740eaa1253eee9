package org.colla.runtime;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.colla.text.Finding;
import org.colla.value.Container;
import org.jspecify.annotations.Nullable;

/**
 * Keeps all that a piece holds within {@link RunLimits#ITEMS}. It takes a census only when enough
 * work has been done to have filled the room that was left, and past the limit frees what grew
 * most.
 */
final class MemoryLimiter {
  private static final int ITEMS_A_STEP = 3;
  private static final long FEWEST_STEPS = 250_000;
  private static final String FULL = "the piece holds more than " + RunLimits.ITEMS + " items";

  /**
   * A global variable that is to be freed, once an action shows which line feeds it.
   *
   * @param census the one that has met all that it holds, and nothing else
   */
  private record Hoard(String name, Variable variable, int census) {
    boolean holds(Object target) {
      return target == variable
          || (target instanceof Container container && container.wasLastIn(census));
    }
  }

  private final Run run;

  /** What the calls under way hold, and no variable of a part does. */
  private @Nullable Object[] inHand = new Object[16];

  private int height;
  private long stepsToCensus = RunLimits.ITEMS / ITEMS_A_STEP;
  private Map<String, Long> ofGlobals = Map.of();
  private long ofParts;
  private long ofCalls;
  private @Nullable Hoard hoard;

  MemoryLimiter(Run run) {
    this.run = run;
  }

  void mayHaveGrown(long steps) {
    stepsToCensus -= steps;
  }

  /** Has something counted until {@link #letGo} is given the answer, or the action is over. */
  int hold(Object holder) {
    if (height == inHand.length) {
      inHand = Arrays.copyOf(inHand, 2 * height);
    }
    inHand[height] = holder;
    return height++;
  }

  int height() {
    return height;
  }

  void letGo(int downTo) {
    while (height > downTo) {
      inHand[--height] = null;
    }
  }

  boolean isDue() {
    return stepsToCensus <= 0;
  }

  /** Only where a runaway may be thrown. */
  void check() {
    if (isDue() && !run.faults.isBusy()) {
      takeCensus();
    }
  }

  /** The action at hand has put something in this variable or container. */
  void fed(Object target) {
    check();
    if (hoard != null && hoard.holds(target)) {
      throw new RunawayException(free(hoard));
    }
  }

  private void takeCensus() {
    ItemCounter counter = new ItemCounter(run.state);
    Map<String, Long> globals = new HashMap<>();
    String grown = "";
    long growth = 0;
    long total = 0;
    for (Map.Entry<String, Variable> global : run.globals.all().entrySet()) {
      long items = counter.add(global.getValue());
      long more = items - ofGlobals.getOrDefault(global.getKey(), 0L);
      globals.put(global.getKey(), items);
      total += items;
      if (more > growth) {
        growth = more;
        grown = global.getKey();
      }
    }
    long parts = 0;
    for (Part part = run.root; part != null; part = part.nextInTree()) {
      parts += part.countItems(counter);
    }
    long calls = 0;
    for (int i = 0; i < height; i++) {
      calls += counter.add(Objects.requireNonNull(inHand[i]));
    }
    long partsGrowth = parts - ofParts;
    long callsGrowth = calls - ofCalls;
    Hoard unfed = hoard;
    hoard = null;
    ofGlobals = globals;
    ofParts = parts;
    ofCalls = calls;
    total += parts + calls;
    stepsToCensus = Math.max(FEWEST_STEPS, (RunLimits.ITEMS - total) / ITEMS_A_STEP);
    if (total <= RunLimits.ITEMS) {
      return;
    }
    if (unfed != null) {
      run.state.report(Finding.error(run.at, free(unfed)));
    } else if (callsGrowth > Math.max(growth, partsGrowth)) {
      ofCalls = 0;
      throw new RunawayException(FULL + ", and this keeps making more");
    } else if (partsGrowth > growth) {
      endTheHeaviestPart();
    } else if (growth > 0) {
      ItemCounter alone = new ItemCounter(run.state);
      Variable variable = run.globals.named(grown);
      alone.add(variable);
      hoard = new Hoard(grown, variable, alone.number);
    }
  }

  private void endTheHeaviestPart() {
    ItemCounter counter = new ItemCounter(run.state);
    run.globals.all().values().forEach(counter::add);
    ofParts = 0;
    run.faults.end(
        CulpritFinder.heaviest(run.root, part -> part.countItems(counter)),
        FULL + ", and this has the most of them");
  }

  private String free(Hoard freed) {
    hoard = null;
    freed.variable.forget();
    return FULL + ", and " + freed.name + " has grown most, so it is now undef";
  }
}
