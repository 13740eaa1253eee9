package org.colla.runtime.guard;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.colla.runtime.base.MemoryBudget;
import org.colla.runtime.base.RunLimits;
import org.colla.runtime.base.RunawayException;
import org.colla.runtime.machine.Part;
import org.colla.runtime.machine.PartTree;
import org.colla.runtime.output.EngineState;
import org.colla.runtime.state.Globals;
import org.colla.runtime.state.Variable;
import org.colla.text.Finding;
import org.colla.value.Container;
import org.jspecify.annotations.Nullable;

/**
 * Keeps all that a piece holds within {@link RunLimits#ITEMS}. It counts only after enough work to
 * have filled the room that was left. Past the limit, it frees what grew most.
 */
final class MemoryLimiter implements MemoryBudget {
  private static final int ITEMS_A_STEP = 3;
  private static final int CROWD = 500_000;
  private static final long FEWEST_STEPS = 250_000;
  private static final String FULL = "the piece holds more than " + RunLimits.ITEMS + " items";

  /**
   * A global that is to be freed. That waits for its next store, so the error can name the line.
   *
   * @param countNumber the number of a count that marked all that it holds, and nothing else
   */
  private record Hoard(String name, Variable variable, int census) {
    boolean holds(Object target) {
      return target == variable
          || (target instanceof Container container && container.wasLastIn(census));
    }
  }

  private final EngineState state;
  private final PartTree parts;
  private final Globals globals;
  private final FaultContainment faults;

  /** What unfinished calls hold, outside the variables of any part. */
  private @Nullable Object[] inHand = new Object[16];

  private int height;
  private long stepsToCensus = RunLimits.ITEMS / ITEMS_A_STEP;
  private Map<String, Long> ofGlobals = Map.of();
  private long ofParts;
  private long ofCalls;
  private @Nullable Hoard hoard;

  MemoryLimiter(EngineState state, PartTree parts, Globals globals, FaultContainment faults) {
    this.state = state;
    this.parts = parts;
    this.globals = globals;
    this.faults = faults;
  }

  @Override
  public void mayHaveGrown(long steps) {
    stepsToCensus -= steps;
  }

  @Override
  public int hold(Object holder) {
    if (height == inHand.length) {
      inHand = Arrays.copyOf(inHand, 2 * height);
    }
    inHand[height] = holder;
    return height++;
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public void letGo(int downTo) {
    while (height > downTo) {
      inHand[--height] = null;
    }
  }

  boolean isDue() {
    return stepsToCensus <= 0;
  }

  @Override
  public void check() {
    if (isDue() && !faults.isBusy()) {
      takeCensus();
    }
  }

  @Override
  public void fed(Object target) {
    check();
    if (hoard != null && hoard.holds(target)) {
      throw new RunawayException(free(hoard));
    }
  }

  /** Abort handlers are admitted beyond the limits, because they run while room is being made. */
  @Override
  public void admitPart(boolean piled) {
    int size = parts.size();
    if (!faults.isBusy()) {
      if (size >= state.mostParts) {
        faults.end(
            CulpritFinder.heaviest(parts.root, each -> 1),
            size >= RunLimits.PARTS
                ? RunLimits.TOO_MANY_PARTS
                : "this needs more parts at once than Java's heap holds");
      } else if (piled && parts.piled() >= RunLimits.PILED_PARTS) {
        faults.end(
            CulpritFinder.heaviest(parts.root, each -> each.piled ? 1 : 0),
            "this keeps starting parts that do not end: more than "
                + RunLimits.PILED_PARTS
                + " are running");
      }
    }
    if (size == CROWD && state.mostParts == RunLimits.PARTS) {
      faults.expectTheWorst();
    }
  }

  private void takeCensus() {
    ItemCounter counter = new ItemCounter(state);
    Map<String, Long> byGlobal = new HashMap<>();
    String grown = "";
    long growth = 0;
    long total = 0;
    for (Map.Entry<String, Variable> global : globals.all().entrySet()) {
      long items = counter.add(global.getValue());
      long more = items - ofGlobals.getOrDefault(global.getKey(), 0L);
      byGlobal.put(global.getKey(), items);
      total += items;
      if (more > growth) {
        growth = more;
        grown = global.getKey();
      }
    }
    long inParts = 0;
    for (Part part = parts.root; part != null; part = part.nextInTree()) {
      inParts += part.countItems(counter::add);
    }
    long calls = 0;
    for (int i = 0; i < height; i++) {
      calls += counter.add(Objects.requireNonNull(inHand[i]));
    }
    long partsGrowth = inParts - ofParts;
    long callsGrowth = calls - ofCalls;
    Hoard unfed = hoard;
    hoard = null;
    ofGlobals = byGlobal;
    ofParts = inParts;
    ofCalls = calls;
    total += inParts + calls;
    stepsToCensus = Math.max(FEWEST_STEPS, (RunLimits.ITEMS - total) / ITEMS_A_STEP);
    if (total <= RunLimits.ITEMS) {
      return;
    }
    if (unfed != null) {
      state.outputs.report(Finding.error(faults.place(), free(unfed)));
    } else if (callsGrowth > Math.max(growth, partsGrowth)) {
      ofCalls = 0;
      throw new RunawayException(FULL + ", and this keeps making more");
    } else if (partsGrowth > growth) {
      endTheHeaviestPart();
    } else if (growth > 0) {
      ItemCounter alone = new ItemCounter(state);
      Variable variable = globals.named(grown);
      alone.add(variable);
      hoard = new Hoard(grown, variable, alone.number);
    }
  }

  private void endTheHeaviestPart() {
    ItemCounter counter = new ItemCounter(state);
    globals.all().values().forEach(counter::add);
    ofParts = 0;
    faults.end(
        CulpritFinder.heaviest(parts.root, part -> part.countItems(counter::add)),
        FULL + ", and this has the most of them");
  }

  private String free(Hoard freed) {
    hoard = null;
    freed.variable.forget();
    return FULL + ", and " + freed.name + " has grown most, so it is now undef";
  }
}
