package org.colla.runtime.reload;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.colla.runtime.machine.Abort;
import org.colla.runtime.machine.BlockEdit;
import org.colla.runtime.machine.CompiledAction.Compound;
import org.colla.runtime.machine.CompiledBlock;
import org.colla.runtime.machine.CompiledScore;
import org.colla.runtime.machine.CompiledStep;
import org.colla.runtime.machine.Part;
import org.colla.runtime.machine.Run;
import org.colla.runtime.machine.Sequence;
import org.colla.runtime.machine.Symbols;
import org.colla.runtime.machine.TimedPart;
import org.colla.text.Finding;

/** Hands the running parts over to an edited text. This is the quick half of a reload. */
public final class Reload {
  private final Run run;
  private final ScoreDiff diff;
  private final List<Part> deleted = new ArrayList<>();
  private final Set<CompiledBlock> stillRunning =
      Collections.newSetFromMap(new IdentityHashMap<>());

  private Reload(Run run, ScoreDiff diff) {
    this.run = run;
    this.diff = diff;
  }

  /** Installs new symbols, so that calls which are already compiled reach the new definitions. */
  static void adopt(Run run, CompiledScore score, Symbols symbols) {
    run.loaded.replace(score, symbols);
    run.files.noteGuests(symbols.hasGuests);
    symbols.declareIn(run);
    symbols.connectIn(run);
  }

  /** Installs the new text, and leaves the parts alone. That is all that a stopped piece needs. */
  public static void adopt(Run run, ScoreDiff diff) {
    CompiledScore before = run.loaded.compiled();
    adopt(run, diff.next, diff.next.symbols());
    run.musician.variables.placeLabels(before.labelPositions(), diff.next.labelPositions());
    run.musician.adopt(diff.next.score(), diff.mapping);
    run.events.renumber(diff.mapping);
  }

  public static void apply(Run run, ScoreDiff diff) {
    List<Part> parts = run.parts.root.descendants();
    adopt(run, diff);
    Reload reload = new Reload(run, diff);
    for (Part part : parts) {
      run.faults.attempt(part, () -> reload.handOver(part));
    }
    reload.deleted.forEach(part -> Abort.abort(part, true, null));
    for (ScoreDiff.Addition addition : diff.additions) {
      if (addition.event() <= run.musician.number()
          && !reload.stillRunning.contains(addition.before())) {
        run.events.joinLate(addition.event(), addition.block(), addition.added());
      }
    }
  }

  private void handOver(Part part) {
    ScoreDiff.Successor successor = part.step == null ? null : diff.successors.get(part.step);
    CompiledStep step = successor == null ? null : successor.step();
    if (successor != null && step == null) {
      deleted.add(part);
      return;
    }
    if (successor != null && step != null) {
      part.step = step;
      part.keepsItsText |= !successor.fits();
      if (!part.keepsItsText
          && step.action() instanceof Compound next
          && part instanceof TimedPart timed) {
        timed.takeOver(next, successor.edited());
      } else if (successor.edited() && part.keepsItsText) {
        run.outputs.report(
            Finding.warning(
                step.span(),
                "its local variables have changed, so this plays on as it was until it is next started"));
      }
    }
    if (part instanceof Sequence sequence && !part.aborted) {
      BlockEdit edit = diff.edits.get(sequence.block());
      if (edit != null) {
        if (sequence.isWhole()) {
          stillRunning.add(sequence.block());
        }
        sequence.revise(edit);
      }
    }
  }
}
