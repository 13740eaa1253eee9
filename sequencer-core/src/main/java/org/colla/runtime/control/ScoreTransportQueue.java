package org.colla.runtime.control;

import org.colla.runtime.base.RunLimits;
import org.colla.runtime.output.EngineState;
import org.colla.text.Finding;

/** Carries out a score's own moves, such as {@code antescofo::gotolabel}, within limits. */
final class ScoreTransportQueue {
  private final Transport transport;
  private final EngineState state;
  private boolean underWay;
  private double countedSince;
  private int ofSecond;

  ScoreTransportQueue(Transport transport, EngineState state) {
    this.transport = transport;
    this.state = state;
  }

  /** Whether the current move comes from the score, and not from a command from outside. */
  boolean areUnderWay() {
    return underWay;
  }

  /** Makes the queued moves. What each makes due runs before the next, and may queue more. */
  void make() {
    long lastStep = state.steps + RunLimits.WORK_TO_OPEN;
    for (int made = 0; !transport.isStopped() && !transport.commands.moves.isEmpty(); made++) {
      if (made == RunLimits.MOVES
          || state.steps > lastStep
          || !isAllowedAt(state.outputs.date.value())) {
        String cause = "the score moves itself for ever, and never lets time pass";
        state.outputs.report(Finding.error(transport.run().faults.place(), cause));
        transport.commands.moves.clear();
        return;
      }
      underWay = true;
      try {
        transport.commands.moves.remove().run();
      } finally {
        underWay = false;
      }
      if (!transport.isStopped()) {
        RunLifecycle.runInstant(transport.run());
      }
    }
  }

  private boolean isAllowedAt(double date) {
    if (date - countedSince >= 1) {
      countedSince = date;
      ofSecond = 0;
    }
    return ++ofSecond <= RunLimits.MOVES_A_SECOND;
  }
}
