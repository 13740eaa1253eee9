package org.colla.runtime.calls;

import org.colla.runtime.base.RunLimits;
import org.colla.runtime.base.RunawayException;
import org.colla.runtime.machine.Part;
import org.jspecify.annotations.Nullable;

/**
 * Counts the instances of a process that descend from a first one. If each calls itself twice, they
 * fill any memory in a few beats, so they are ended while that is still quick to do.
 */
final class RecursionCounter {
  private final String processName;

  /** The counter of the process that called this one. */
  private final @Nullable RecursionCounter outer;

  private @Nullable Part first;
  private double countedSince;
  private int calls;

  private RecursionCounter(UserProcess process, @Nullable RecursionCounter outer) {
    this.processName = process.name();
    this.outer = outer;
  }

  /** Counts a call, and returns the chain of counters for the new instance. */
  static RecursionCounter call(UserProcess process, Part caller) {
    Part above = caller.representative();
    while (above != null && !(above instanceof UserProcess.Invocation)) {
      above = above.parent();
    }
    RecursionCounter counters =
        above instanceof UserProcess.Invocation instance ? instance.recursions : null;
    for (RecursionCounter recursion = counters;
        counters != null && recursion != null;
        recursion = recursion.outer) {
      if (recursion.isOf(process)) {
        recursion.count(caller.run.agenda.now().value());
        return counters;
      }
    }
    return new RecursionCounter(process, counters);
  }

  void admit(Part instance) {
    first = first == null ? instance : first;
  }

  Part firstOf(UserProcess process, Part otherwise) {
    for (RecursionCounter recursion = this; recursion != null; recursion = recursion.outer) {
      if (recursion.isOf(process) && recursion.first != null) {
        return recursion.first.representative();
      }
    }
    return otherwise;
  }

  /** Compares names, so that a recursion is still recognised after a reload. */
  private boolean isOf(UserProcess process) {
    return processName.equals(process.name());
  }

  private void count(double now) {
    if (now - countedSince >= 1) {
      countedSince = now;
      calls = 0;
    }
    if (++calls > RunLimits.RECURSIVE_CALLS) {
      throw new RunawayException(
          "endless recursion: "
              + processName
              + " has called itself more than "
              + RunLimits.RECURSIVE_CALLS
              + " times in one second",
          first);
    }
  }
}
