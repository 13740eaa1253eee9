package org.colla.runtime;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.colla.text.Span;
import org.colla.tree.Action;
import org.colla.tree.Attributes.Flag;
import org.colla.tree.Expression;
import org.colla.tree.Name;
import org.colla.tree.Step;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.colla.value.Values;
import org.jspecify.annotations.Nullable;

/** {@code abort}: ends parts, and starts their {@code @abort} handlers. */
final class Abort {
  private Abort() {}

  static CompiledAction.Atomic resolve(Action.Abort action, Step step, ScoreCompiler compiler) {
    List<CompiledExpression> targets = new ArrayList<>();
    for (Expression target : action.targets()) {
      if (target instanceof Expression.Literal literal && Values.isText(literal.value())) {
        compiler.checker.aborts(new Name(Values.text(literal.value()), literal.span()));
      }
      targets.add(compiler.code(target));
    }
    Name within = action.within();
    if (within != null) {
      compiler.checker.aborts(within);
    }
    String outer = within == null ? null : within.text();
    boolean whole = !step.attributes().has(Flag.NOREC);
    boolean onlyIfPlaying = step.attributes().has(Flag.REC_IF_ALIVE);
    Span span = step.span();
    return (run, env) -> {
      List<Part> parts = new ArrayList<>();
      for (Value target : CompiledExpression.runAll(targets, run, env)) {
        run.at = span;
        find(run, target, parts);
      }
      run.spend(parts.size());
      for (Part part : parts) {
        if ((outer == null || isWithin(part, outer)) && (!onlyIfPlaying || part.isPlaying())) {
          abort(part, whole, null);
        }
      }
      return Value.UNDEF;
    };
  }

  private static void find(Run run, Value target, List<Part> parts) {
    run.spend(1);
    if (target instanceof Part part) {
      parts.add(part);
    } else if (target instanceof Value.Proc proc) {
      parts.addAll(run.registry.named(proc.name()));
    } else if (target instanceof Tab tab) {
      tab.items().forEach(item -> find(run, item, parts));
    } else if (Values.isText(target)) {
      parts.addAll(run.registry.named(Values.text(target)));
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

  /**
   * Everything stops before any handler runs, so that no handler wakes what is being ended.
   *
   * @param whole whether all that it started ends too
   * @param spared a part to leave alone, should it be among those
   */
  static void abort(Part part, boolean whole, @Nullable Part spared) {
    if (!whole && part.standing() != part) {
      return;
    }
    List<Part> ending = new ArrayList<>();
    Deque<Part> pending = new ArrayDeque<>(List.of(part.standing()));
    while (!pending.isEmpty()) {
      Part next = pending.pop();
      if (next == spared || next.isRelease() || !next.isRunning()) {
        continue;
      }
      if (!next.aborted && next != next.run.root) {
        next.aborted = true;
        ending.add(next);
      }
      List<Part> children = whole ? next.children() : List.of();
      for (int i = children.size() - 1; i >= 0; i--) {
        pending.push(children.get(i));
      }
    }
    try {
      ending.forEach(Abort::release);
    } finally {
      ending.forEach(Part::end);
    }
  }

  /** Ends a part and all that it started, handlers included, and starts no handler. */
  static void cutShort(Part part) {
    List<Part> ending = part.descendants();
    part.end();
    ending.forEach(Part::end);
  }

  private static void release(Part part) {
    CompiledBlock handler = part.attributes.onAbort();
    if (handler != null && part.isRunning()) {
      part.run.nest(
          new Sequence(PartStart.now(part, part.env, part.sync.releasing()), handler) {
            @Override
            boolean isRelease() {
              return true;
            }
          });
    }
  }
}
