package org.colla.runtime.reload;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.colla.runtime.calls.Actor;
import org.colla.runtime.calls.UserProcess;
import org.colla.runtime.machine.BlockEdit;
import org.colla.runtime.machine.CompiledBlock;
import org.colla.runtime.machine.CompiledScore;
import org.colla.runtime.machine.CompiledStep;
import org.colla.runtime.state.EventMapping;
import org.colla.score.Event;
import org.colla.text.ListDiff;
import org.jspecify.annotations.Nullable;

/** Matches each event and action of a score with its counterpart in an edited version. */
public final class ScoreDiff {
  /**
   * What became of a step.
   *
   * @param step its new version, or null if it was deleted
   * @param fits whether the variables around it are the same, so that it can take over as it runs
   */
  record Successor(@Nullable CompiledStep step, boolean edited, boolean fits) {}

  /**
   * The new actions under an event.
   *
   * @param event its new number, or 0 above the first
   * @param before the block that was under it before the edit
   */
  record Addition(int event, CompiledBlock before, CompiledBlock block, BitSet added) {}

  /** How far an edit applies to a block that is running. */
  private enum Reach {
    /** To its running parts, and to the actions that it has still to play. */
    ALL,
    /** Only to its running parts. A turn of a loop finishes with the text that it began with. */
    PARTS,
    /**
     * Only the parts that the new text still has take the edit. An instance of a process keeps its
     * deleted parts.
     */
    SURVIVORS
  }

  final IdentityHashMap<CompiledStep, Successor> successors = new IdentityHashMap<>();
  final IdentityHashMap<CompiledBlock, BlockEdit> edits = new IdentityHashMap<>();
  final List<Addition> additions = new ArrayList<>();

  public final CompiledScore next;
  public final EventMapping mapping;
  private final DiffKeys keys = new DiffKeys();

  public ScoreDiff(CompiledScore old, CompiledScore fresh) {
    next = fresh;
    List<Event> before = old.score().events();
    List<Event> after = fresh.score().events();
    long[] oldSounds = keys(before, ScoreDiff::labelledSound);
    long[] newSounds = keys(after, ScoreDiff::labelledSound);
    ListDiff diff =
        Arrays.equals(oldSounds, newSounds)
            ? ListDiff.of(oldSounds, newSounds)
            : ListDiff.of(wholes(old), wholes(fresh), oldSounds, newSounds);
    int[] events =
        diff.inOrder(keys(before, DiffKeys::sound), keys(after, DiffKeys::sound))
            .inOrder(new long[before.size()], new long[after.size()])
            .successors;
    boolean same =
        before.size() == after.size()
            && IntStream.range(0, after.size())
                .allMatch(i -> events[i] == i && isSame(before.get(i), after.get(i)));
    mapping = new EventMapping(events, same);
    CompiledBlock[] predecessors = new CompiledBlock[after.size()];
    for (int i = 0; i < events.length; i++) {
      if (events[i] == ListDiff.GONE) {
        compare(old.reactions().get(i), CompiledBlock.EMPTY, true, Reach.ALL);
      } else {
        predecessors[events[i]] = old.reactions().get(i);
      }
    }
    old.symbols()
        .processes
        .forEach(
            (name, process) ->
                compare(
                    (UserProcess) process,
                    (UserProcess) fresh.symbols().processes.get(name),
                    true));
    compareUnder(0, old.prelude(), fresh.prelude());
    for (int j = 0; j < predecessors.length; j++) {
      compareUnder(
          j + 1,
          Objects.requireNonNullElse(predecessors[j], CompiledBlock.EMPTY),
          fresh.reactions().get(j));
    }
  }

  private void compareUnder(int event, CompiledBlock before, CompiledBlock after) {
    BitSet added = compare(before, after, true, Reach.ALL);
    if (!added.isEmpty()) {
      additions.add(new Addition(event, before, after, added));
    }
  }

  private void compare(UserProcess old, @Nullable UserProcess fresh, boolean fitsAround) {
    if (fresh == null) {
      return;
    }
    boolean fits = fitsAround && old.hasTheParametersOf(fresh);
    compare(old.body(), fresh.body(), fits, Reach.SURVIVORS);
    boolean sameFields = fits && old.body().locals().names().equals(fresh.body().locals().names());
    old.methods.forEach(
        (name, method) -> {
          if (method instanceof Actor.ProcessMethod before
              && fresh.methods.get(name) instanceof Actor.ProcessMethod after) {
            compare(before.process(), after.process(), sameFields);
          }
        });
  }

  private BitSet compare(
      CompiledBlock before, CompiledBlock after, boolean fitsAround, Reach reach) {
    boolean fits = fitsAround && before.locals().names().equals(after.locals().names());
    List<CompiledStep> old = before.steps();
    List<CompiledStep> fresh = after.steps();
    ListDiff diff =
        ListDiff.of(
                keys(old, keys::whole),
                keys(fresh, keys::whole),
                keys(old, DiffKeys::head),
                keys(fresh, DiffKeys::head))
            .anywhere(keys(old, DiffKeys::name), keys(fresh, DiffKeys::name))
            .anywhere(keys(old, keys::whole), keys(fresh, keys::whole));
    for (int i = 0; i < old.size(); i++) {
      int successor = diff.successors[i];
      compare(old.get(i), successor == ListDiff.GONE ? null : fresh.get(successor), fits, reach);
    }
    BitSet added = diff.added();
    if (fits && reach == Reach.ALL && !(old.isEmpty() && before.equals(CompiledBlock.EMPTY))) {
      long[] oldTimes = DiffKeys.times(old);
      long[] newTimes = DiffKeys.times(fresh);
      int[] moved = diff.successors;
      edits.put(before, new BlockEdit(after, diff, i -> oldTimes[i] == newTimes[moved[i]]));
    }
    return added;
  }

  private void compare(CompiledStep old, @Nullable CompiledStep fresh, boolean fits, Reach reach) {
    if (fresh == null && reach == Reach.SURVIVORS) {
      return;
    }
    List<CompiledBlock> oldBodies = old.structure().bodies();
    List<CompiledBlock> bodies = fresh == null ? List.of() : fresh.structure().bodies();
    boolean fitsInside =
        fits
            && (fresh == null || old.structure().variables().equals(fresh.structure().variables()));
    boolean repeats = old.structure().repeats();
    for (int i = 0; i < oldBodies.size(); i++) {
      compare(
          oldBodies.get(i),
          i < bodies.size() ? bodies.get(i) : CompiledBlock.EMPTY,
          fitsInside,
          repeats && reach == Reach.ALL ? Reach.PARTS : reach);
    }
    boolean ownFit =
        repeats
            || bodies.size() != 1
            || oldBodies.size() != 1
            || oldBodies.get(0).locals().names().equals(bodies.get(0).locals().names());
    successors.put(
        old,
        new Successor(
            fresh, fresh == null || keys.whole(old) != keys.whole(fresh), fitsInside && ownFit));
  }

  private long[] wholes(CompiledScore program) {
    return keys(
        program.score().events(),
        event ->
            DiffKeys.mix(
                labelledSound(event), keys.whole(program.reactions().get(event.number() - 1))));
  }

  private static long labelledSound(Event event) {
    return DiffKeys.mix(DiffKeys.sound(event), event.labels().hashCode());
  }

  private static boolean isSame(Event a, Event b) {
    return DiffKeys.sound(a) == DiffKeys.sound(b)
        && a.tempo().equals(b.tempo())
        && a.marks().equals(b.marks())
        && a.jumps().equals(b.jumps());
  }

  private static <T> long[] keys(List<T> items, ToLongFunction<T> key) {
    return items.stream().mapToLong(key).toArray();
  }
}
