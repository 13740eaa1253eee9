package org.colla.runtime.boxes;

import java.util.ArrayList;
import java.util.List;
import org.colla.runtime.boxes.CompiledBox.Outgoing;
import org.colla.runtime.boxes.CompiledBox.Range;
import org.colla.runtime.boxes.CompiledBox.Relation;
import org.colla.runtime.machine.Abort;
import org.colla.runtime.machine.CompiledBlock;
import org.colla.runtime.machine.Part;
import org.colla.runtime.machine.PartStart;
import org.colla.runtime.machine.Run;
import org.colla.runtime.machine.Sequence;
import org.jspecify.annotations.Nullable;

/** One run of a box from its start to its stop: its handlers, its children and its end. */
final class BoxPass {
  final RunningBox box;
  private final Run run;
  private final CompiledBox plan;
  private final List<RunningBox> children = new ArrayList<>();

  /** The end that {@code lasts} and every {@code ends after} lead to. */
  private final BoxBoundary rigid;

  /** The window of {@code stops on}. */
  private final BoxBoundary flexible;

  private @Nullable Part launched;
  private int unfinished;
  private boolean underWay;
  private boolean stopped;

  BoxPass(RunningBox box) {
    this.box = box;
    run = box.run;
    plan = box.plan;
    rigid = new BoxBoundary(box, plan.endsAfter() + (plan.lasts() == null ? 0 : 1), null);
    flexible = new BoxBoundary(box, 1, plan.stopsOn());
  }

  void start() {
    run.outputs.listener.boxesChanged(1);
    CompiledBlock onStart = plan.onStart();
    if (onStart != null) {
      Sequence actions = new Sequence(PartStart.now(box, box.env, box.sync), onStart);
      launched = actions;
      run.faults.nest(actions);
    }
    if (stopped) {
      return;
    }
    for (CompiledBox child : plan.children()) {
      PartStart now = PartStart.now(box, box.env, box.sync);
      PartStart start =
          new PartStart(box, box.env, child.attributes(), box.sync, now.date(), null, 0);
      children.add(new RunningBox(start, child, this, children.size()));
    }
    unfinished = children.size();
    children.forEach(RunningBox::start);
    countLength();
    count(plan.fromOwnStart());
    underWay = true;
  }

  private void countLength() {
    Range lasts = plan.lasts();
    if (lasts != null && !plan.flexibleEnd()) {
      rigid.count(lasts);
    }
    if (plan.stopsOn() != null) {
      flexible.count(
          lasts == null ? Range.ANY_TIME : plan.flexibleEnd() ? lasts : lasts.orLonger());
    }
  }

  boolean awaitsAComputedLength() {
    return rigid.awaitsAComputedLength() || flexible.awaitsAComputedLength();
  }

  boolean isOver() {
    if (!underWay) {
      return false;
    }
    return flexible.isDue()
        || (!plan.flexibleEnd() && (rigid.isUnreachable() ? unfinished == 0 : rigid.isDue()));
  }

  /** Skips the other children of a branch, because this one is about to start. */
  void chosen(int child) {
    for (int rival : plan.outgoing().get(child).branch()) {
      if (rival != child) {
        children.get(rival).end();
      }
    }
  }

  void started(int child) {
    count(plan.outgoing().get(child).fromStart());
  }

  void ended(int child, boolean skipped) {
    if (stopped) {
      return;
    }
    Outgoing outgoing = plan.outgoing().get(child);
    if (skipped) {
      outgoing.fromStart().forEach(relation -> boundaryOf(relation).drop());
      outgoing.fromEnd().forEach(relation -> boundaryOf(relation).drop());
    } else {
      count(outgoing.fromEnd());
    }
    unfinished--;
    box.review();
  }

  private void count(List<Relation> outgoing) {
    outgoing.forEach(relation -> boundaryOf(relation).count(relation.range()));
  }

  private BoxBoundary boundaryOf(Relation relation) {
    return relation.child() == Relation.OWN_END ? rigid : children.get(relation.child()).entrance();
  }

  /** Stops the children, then aborts what {@code on start} launched, then runs {@code on stop}. */
  void stop() {
    stopped = true;
    run.outputs.listener.boxesChanged(-1);
    rigid.close();
    flexible.close();
    // Make the handler first, so that the box stays in the tree until the handler is done.
    CompiledBlock onStop = plan.onStop();
    Sequence release = onStop == null ? null : Abort.handler(box, onStop);
    children.forEach(RunningBox::end);
    if (launched != null) {
      Abort.abort(launched, true, null);
    }
    if (release != null) {
      run.faults.nest(release);
    }
  }
}
