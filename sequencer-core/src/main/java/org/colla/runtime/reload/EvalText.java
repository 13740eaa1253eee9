package org.colla.runtime.reload;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.colla.runtime.actions.Loop;
import org.colla.runtime.compile.ScoreCompiler;
import org.colla.runtime.machine.Abort;
import org.colla.runtime.machine.CompiledAction.Compound;
import org.colla.runtime.machine.CompiledBlock;
import org.colla.runtime.machine.CompiledExpression;
import org.colla.runtime.machine.CompiledStep;
import org.colla.runtime.machine.EventSequence;
import org.colla.runtime.machine.Locals;
import org.colla.runtime.machine.Part;
import org.colla.runtime.machine.PartStart;
import org.colla.runtime.machine.Run;
import org.colla.runtime.machine.Symbols;
import org.colla.runtime.state.Env;
import org.colla.score.Event;
import org.colla.syntax.ScoreReader;
import org.colla.text.Finding;
import org.colla.text.Source;
import org.colla.tree.Action;
import org.colla.tree.Expression;
import org.colla.tree.Step;
import org.colla.value.Fault;
import org.colla.value.Value;
import org.colla.value.Values;
import org.jspecify.annotations.Nullable;

/** Compiles and plays text that is sent to a running piece, with the score's names in scope. */
public final class EvalText {
  public static final String NAME = "(played text)";

  /** The characters that can begin an expression which is not an action. */
  private static final String OPENINGS = "$@([\"\\0123456789-!";

  /** After a delay, a receiver that begins like this is really the rest of a faulty expression. */
  private static final Pattern OPERATOR = Pattern.compile("[-+*%<>=!&|?]|/$");

  private final Run run;
  private final ScoreCompiler compiler;
  private final ScoreReader.Parsed parsed;

  private EvalText(Run run, String text) {
    this.run = run;
    Symbols symbols = run.loaded.symbols();
    // Count no work for text from outside: if it is refused, a recording may leave it out.
    if (run.parts.current != run.parts.root) {
      run.work.spend(10L * text.length());
      run.work.charge(10L * symbols.count() + run.parts.names().size());
    }
    Path folder = run.files.folder;
    compiler = new ScoreCompiler(run.musician.score(), folder, run.files.disk, symbols.copy());
    Source source = new Source(folder.resolve(NAME).toString(), text);
    parsed = ScoreReader.read(source, folder, run.files.disk, symbols.macros);
  }

  /**
   * Plays text now. A named part in it takes the place of the running one of that name.
   *
   * @return its value if the text is an expression, or else an empty string
   */
  public static String play(Run run, EvalLimiter limiter, String text) {
    EvalText asked = null;
    if (!text.isBlank() && OPENINGS.indexOf(text.strip().charAt(0)) >= 0) {
      asked = new EvalText(run, "_ := " + text.strip());
      Expression expression = asked.onlyExpression();
      if (expression != null) {
        return Values.source(asked.evaluate(expression));
      }
    }
    EvalText evalText = new EvalText(run, text);
    if (asked != null && evalText.beginsWithASum()) {
      asked.requireNoError();
      throw new Fault("this is not one whole expression");
    }
    limiter.makeRoomFor(text);
    CompiledBlock block = evalText.compile();
    EventSequence sequence =
        new EventSequence(
            PartStart.now(run.parts.root, Env.TOP, run.parts.root.sync), block, false);
    sequence.whenGone(limiter.keep(text));
    run.faults.nest(sequence);
    return "";
  }

  /** Attaches text to an event. If the event is past, the text plays as if it had been missed. */
  public static void bind(Run run, EvalLimiter limiter, String text, Event event) {
    limiter.makeRoomFor(text);
    CompiledBlock block = new EvalText(run, text).compile();
    limiter.keep(text);
    run.events.bind(event.number(), block);
    if (event.number() <= run.musician.number()) {
      BitSet all = new BitSet();
      all.set(0, block.steps().size());
      run.events.joinLate(event.number(), block, all);
    }
  }

  private @Nullable Expression onlyExpression() {
    List<Step> steps = parsed.piece().prelude();
    boolean alone =
        parsed.findings().isEmpty()
            && steps.size() == 1
            && parsed.piece().definitions().isEmpty()
            && parsed.piece().score().size() == 0;
    // A slash with no space after it may begin a receiver, and so is not taken as a division.
    return alone
            && steps.get(0).action() instanceof Action.Evaluate evaluate
            && !steps.get(0).span().source().text().matches("(?s).*\\s/\\p{L}.*")
        ? evaluate.expression()
        : null;
  }

  private boolean beginsWithASum() {
    List<Step> steps = parsed.piece().prelude();
    return !steps.isEmpty()
        && steps.get(0).delay() != null
        && steps.get(0).action() instanceof Action.Send send
        && send.receiver() instanceof Expression.Literal receiver
        && OPERATOR.matcher(Values.text(receiver.value())).lookingAt();
  }

  private Value evaluate(Expression expression) {
    CompiledExpression code = compiler.code(expression);
    adopt();
    return code.run(run, Env.TOP);
  }

  private CompiledBlock compile() {
    if (parsed.piece().score().size() > 0) {
      throw new Fault("played text may hold actions and definitions, but no event");
    }
    run.parts.names().forEach(compiler.checker::label);
    CompiledBlock block = compiler.prelude(parsed.piece());
    adopt();
    return new CompiledBlock(Locals.NONE, block.steps().stream().map(EvalText::replacing).toList());
  }

  /** Adds the text's names to the run. A text with a fault changes nothing. */
  private void adopt() {
    requireNoError();
    EvalLimiter.admitNames(run, compiler.symbols);
    compiler.symbols.macros = parsed.macros();
    Reload.adopt(run, run.loaded.compiled(), compiler.symbols);
  }

  private void requireNoError() {
    for (Finding finding : compiler.checker.findings(parsed.findings())) {
      if (finding.isError()) {
        throw new Fault("line " + finding.span().line() + ": " + finding.cause());
      }
    }
  }

  /** Makes a named action replace its running part. A loop stays in phase; any other restarts. */
  private static CompiledStep replacing(CompiledStep step) {
    if (!(step.action() instanceof Compound next) || next.attributes().labels().isEmpty()) {
      return step;
    }
    CompiledExpression guard = step.guard();
    CompiledExpression replace =
        (run, env) -> {
          if (guard != null && !Values.isTrue(guard.run(run, env))) {
            return Value.of(false);
          }
          boolean inPhase = false;
          for (Part old : run.parts.named(next.attributes().labels().get(0))) {
            if (old instanceof Loop loop
                && loop.isPlaying()
                && next.factory() instanceof Loop.Plan) {
              loop.takeOver(next, true);
              inPhase = true;
            } else {
              Abort.abort(old, true, null);
            }
          }
          return Value.of(!inPhase);
        };
    return new CompiledStep(
        step.link(), step.delay(), replace, next, step.attributes(), step.place(), step.span());
  }
}
