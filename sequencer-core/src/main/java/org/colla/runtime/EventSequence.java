package org.colla.runtime;

import java.util.BitSet;
import java.util.List;
import org.colla.score.Event;
import org.jspecify.annotations.Nullable;

/**
 * The actions directly under an event, or above the first; also those that an edit adds to a block
 * that is under way. A fault ends one, and not the rest.
 */
final class EventSequence extends Sequence {
  private final boolean missed;

  EventSequence(PartStart entry, CompiledBlock block, boolean missed) {
    super(entry, block);
    this.missed = missed;
    place = block.steps().isEmpty() ? 0 : block.steps().get(0).place();
  }

  /**
   * Makes an event's actions due, and the played text that stands under it.
   *
   * @param gap the missed events that it is one of, if it is
   */
  static void startUnder(Run run, Event event, Leader.@Nullable Gap gap) {
    start(run, event, gap, run.program.reactions.get(event.number() - 1));
    if (!run.bound.isEmpty()) {
      for (CompiledBlock block : run.bound.getOrDefault(event.number(), List.of())) {
        start(run, event, gap, block);
      }
    }
  }

  private static void start(Run run, Event event, Leader.@Nullable Gap gap, CompiledBlock block) {
    if (block.steps().isEmpty()) {
      return;
    }
    Part root = run.root;
    double date = run.musician.unfolded(event);
    PartStart entry =
        gap == null
            ? new PartStart(root, Env.TOP, CompiledAttributes.NONE, root.sync, date, null, 0)
            : PartStart.joiningLate(root, Env.TOP, CompiledAttributes.NONE, root.sync, date, gap);
    run.agenda.makeReady(new EventSequence(entry, block, gap != null));
  }

  /**
   * Plays some of the actions under a past event, as if it had been missed.
   *
   * @param event its number, or 0 for the top of the score
   */
  static void joinLate(Run run, int event, CompiledBlock block, BitSet which) {
    Leader leader = run.musician.leader;
    double date = event == 0 ? 0 : run.musician.unfolded(run.score().event(event));
    Leader.Gap gap =
        new Leader.Gap(date, Math.max(date, leader.held.position()), leader.tempo.position());
    PartStart entry =
        PartStart.joiningLate(run.root, Env.TOP, CompiledAttributes.NONE, run.root.sync, date, gap);
    new EventSequence(entry, block, true).playOnly(which);
  }

  @Override
  boolean isUnderMissedEvent() {
    return missed;
  }

  @Override
  void recover() {
    dropUnstarted();
    resume();
  }
}
