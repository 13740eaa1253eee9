package org.colla.runtime;

import org.colla.text.Finding;

/**
 * Makes the moves that a score has asked for, as with {@code antescofo::gotolabel}, within limits.
 */
final class ScoreTransportQueue {
  private final Transport transport;
  private boolean underWay;
  private double countedSince;
  private int ofSecond;

  ScoreTransportQueue(Transport transport) {
    this.transport = transport;
  }

  /** Whether the move at hand is the score's own, and no command from outside. */
  boolean areUnderWay() {
    return underWay;
  }

  /** What a move makes due runs before the next one, and may ask for more. */
  void make() {
    EngineState state = transport.hall;
    long lastStep = state.steps + RunLimits.WORK_TO_OPEN;
    for (int made = 0; !transport.isStopped() && !transport.run().moves.isEmpty(); made++) {
      Run run = transport.run();
      if (made == RunLimits.MOVES || state.steps > lastStep || !isAllowedAt(state.date.value())) {
        state.report(
            Finding.error(run.at, "the score moves itself for ever, and never lets time pass"));
        run.moves.clear();
        return;
      }
      underWay = true;
      try {
        run.moves.remove().accept(transport);
      } finally {
        underWay = false;
      }
      if (!transport.isStopped()) {
        transport.run().runInstant();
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
