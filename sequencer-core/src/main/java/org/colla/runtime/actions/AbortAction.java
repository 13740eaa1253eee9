package org.colla.runtime.actions;

import java.util.ArrayList;
import java.util.List;
import org.colla.runtime.machine.Abort;
import org.colla.runtime.machine.CompiledAction.Atomic;
import org.colla.runtime.machine.CompiledExpression;
import org.colla.runtime.machine.Part;
import org.colla.runtime.machine.Run;
import org.colla.runtime.state.Env;
import org.colla.text.Span;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.colla.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * {@code abort}: finds the parts that its targets name, and aborts them.
 *
 * @param within the label of a part that they must be inside, if one is given
 * @param whole whether all that they started ends too
 */
public record AbortAction(
    List<CompiledExpression> targets,
    @Nullable String within,
    boolean whole,
    boolean onlyIfPlaying,
    Span span)
    implements Atomic {
  @Override
  public Value perform(Run run, Env env) {
    List<Part> parts = new ArrayList<>();
    for (Value target : CompiledExpression.runAll(targets, run, env)) {
      run.faults.at(span);
      find(run, target, parts);
    }
    run.work.spend(parts.size());
    for (Part part : parts) {
      if ((within == null || isWithin(part, within)) && (!onlyIfPlaying || part.isPlaying())) {
        Abort.abort(part, whole, null);
      }
    }
    return Value.UNDEF;
  }

  private static void find(Run run, Value target, List<Part> parts) {
    run.work.spend(1);
    if (target instanceof Part part) {
      parts.add(part);
    } else if (target instanceof Value.Proc process) {
      parts.addAll(run.parts.named(process.name()));
    } else if (target instanceof Tab tab) {
      tab.items().forEach(item -> find(run, item, parts));
    } else if (Values.isText(target)) {
      parts.addAll(run.parts.named(Values.text(target)));
    }
    // Anything else is no fault: scores abort a variable before they first give it an instance.
  }

  private static boolean isWithin(Part part, String label) {
    for (Part above = part.parent(); above != null; above = above.parent()) {
      if (above.attributes.labels().contains(label)) {
        return true;
      }
    }
    return false;
  }
}
