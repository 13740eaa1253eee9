package org.colla.runtime;

import java.util.List;
import org.colla.text.Span;
import org.colla.tree.Action;
import org.colla.tree.Attributes;
import org.colla.tree.Expression;
import org.colla.tree.Extent;
import org.colla.tree.Step;
import org.colla.value.Fault;
import org.colla.value.Value;
import org.colla.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * A resolved step of a sequence.
 *
 * @param marking that of an atomic action; a compound one has its own
 */
record CompiledStep(
    Step.Link link,
    @Nullable TimeExpression delay,
    @Nullable CompiledExpression guard,
    CompiledAction action,
    CompiledAttributes attributes,
    int place,
    Span span) {

  static CompiledStep resolve(Step step, ScoreCompiler compiler) {
    int place = compiler.symbols.nextPlace();
    TimeExpression delay =
        isNone(step.delay()) ? null : TimeExpression.resolveIfAny(step.delay(), compiler);
    CompiledExpression guard = compiler.codeIfAny(step.attributes().guard());
    CompiledAction deed = action(step, place, compiler);
    CompiledAttributes attributes =
        deed instanceof CompiledAction.Atomic
            ? atomicMarking(step, compiler)
            : CompiledAttributes.NONE;
    return new CompiledStep(step.link(), delay, guard, deed, attributes, place, step.span());
  }

  /** Many scores write a delay of 0 where they mean none. */
  private static boolean isNone(@Nullable Extent delay) {
    return delay != null
        && delay.unit() == Extent.Unit.BEATS
        && delay.amount() instanceof Expression.Literal amount
        && Values.isNumber(amount.value())
        && Values.real(amount.value()) == 0;
  }

  private static CompiledAction action(Step step, int place, ScoreCompiler compiler) {
    Action action = step.action();
    if (action instanceof Action.Send send) {
      return Send.resolve(send, step.span(), compiler);
    } else if (action instanceof Action.Evaluate evaluate) {
      compiler.checker.usedWhole(evaluate.expression());
      return (CompiledAction.Atomic) compiler.code(evaluate.expression())::run;
    } else if (action instanceof Action.Assert assertion) {
      return assertion(compiler.code(assertion.condition()), step.span());
    } else if (action instanceof Action.Abort abort) {
      return Abort.resolve(abort, step, compiler);
    } else if (action instanceof Action.Command command) {
      return CommandCompiler.resolve(command, step.span(), compiler);
    } else if (action instanceof Action.Group group) {
      return Group.resolve(group, step, place, compiler);
    } else if (action instanceof Action.Loop loop) {
      return Loop.resolve(loop, step, place, compiler);
    } else if (action instanceof Action.Timeline timeline) {
      return Timeline.resolve(timeline, step, place, compiler);
    } else if (action instanceof Action.Whenever whenever) {
      return Whenever.resolve(whenever, step, compiler);
    } else if (action instanceof Action.WheneverPattern whenever) {
      return PatternWhenever.resolve(whenever, step, compiler);
    } else if (action instanceof Action.Choice choice) {
      return Branches.resolve(choice, step, compiler);
    } else if (action instanceof Action.ForAll forAll) {
      return ForAll.resolve(forAll, step, compiler);
    } else if (action instanceof Action.Curve curve) {
      return Curve.resolve(curve, step, place, compiler);
    }
    return ConnectionCompiler.resolve(action, step.span(), compiler);
  }

  private static CompiledAction.Atomic assertion(CompiledExpression condition, Span span) {
    return (run, env) -> {
      if (!Values.isTrue(condition.run(run, env))) {
        run.at = span;
        throw new Fault(Probe.BROKEN_RULE);
      }
      return Value.UNDEF;
    };
  }

  private static CompiledAttributes atomicMarking(Step step, ScoreCompiler compiler) {
    CompiledAttributes attributes = CompiledAttributes.resolve(step.attributes(), compiler);
    boolean lasting =
        attributes.tempo() != null
            || attributes.sync() != null
            || attributes.target() != null
            || attributes.latency() != null
            || attributes.onAbort() != null;
    if (lasting && !(step.action() instanceof Action.Evaluate)) {
      compiler.checker.warn(
          step.span(),
          "@tempo, @sync, @target, @latency and @abort do nothing on an action that takes no time: put it in a group");
    }
    return attributes;
  }

  List<CompiledBlock> bodies() {
    return action instanceof CompiledAction.Compound compound
        ? compound.factory().bodies()
        : List.of();
  }

  List<String> given() {
    return action instanceof CompiledAction.Compound compound
        ? compound.factory().given()
        : List.of();
  }

  /** Does it now, as a step of a part, and answers with the part that it started, if any. */
  @Nullable Part perform(TimedPart by, Env env) {
    Run run = by.run;
    run.at = span;
    run.meter.charge(WorkMeter.ACTION);
    if (run.ran != null) {
      run.ran.add(span);
    }
    if (guard != null && !Values.isTrue(guard.run(run, env))) {
      return null;
    }
    if (action instanceof CompiledAction.Compound compound) {
      PartStart entry = PartStart.reached(by, env, compound.attributes());
      return entry == null ? null : compound.factory().create(entry).start();
    }
    if (isMissed(by)) {
      return null;
    }
    return attributes.equals(CompiledAttributes.NONE)
        ? performAtomic(run, env)
        : performMarked(by, env);
  }

  private boolean isMissed(TimedPart by) {
    Attributes.Strategy own = attributes.strategy();
    if (own == Attributes.Strategy.LOCAL && by.isUnderMissedEvent()) {
      return true;
    }
    return SyncMode.dropsThePast(own == null ? by.sync.strategy() : own) && by.gap() != null;
  }

  private @Nullable Part performAtomic(Run run, Env env) {
    long before = run.agenda.nextSerial();
    Value result = ((CompiledAction.Atomic) action).perform(run, env);
    return result instanceof Part part && part.serial() > before ? part : null;
  }

  /** A part of its own carries the attributes, for a message and for any process that it calls. */
  private Part performMarked(TimedPart by, Env env) {
    PartStart entry =
        new PartStart(by, env, attributes, attributes.syncWithin(by.sync), by.date, null, 0);
    TimedPart wrapper =
        new Sequence(entry, CompiledBlock.EMPTY) {
          @Override
          void play() {
            place = CompiledStep.this.place;
            Part called = performAtomic(run, this.env);
            if (called != null && called.isPlaying()) {
              called.whenEnded(this::end);
            } else {
              end();
            }
          }
        };
    return wrapper.start();
  }
}
