package org.colla.runtime.compile;

import java.util.List;
import org.colla.runtime.actions.MidiControl;
import org.colla.runtime.actions.MidiNote;
import org.colla.runtime.machine.CompiledAction;
import org.colla.runtime.machine.CompiledExpression;
import org.colla.text.Span;
import org.colla.tree.Action;
import org.colla.value.Fault;
import org.colla.value.Value;

/** Compiles {@code colla::note} and the other MIDI commands. */
final class MidiCompiler {
  private MidiCompiler() {}

  static CompiledAction.Atomic compile(Action.Command written, Span span, ScoreCompiler compiler) {
    MidiControl control = MidiControl.named(written.name()).orElse(null);
    List<CompiledExpression> arguments =
        control == null
            ? arguments(
                written, span, compiler, "a pitch, a velocity, a duration", MidiNote.READERS)
            : arguments(written, span, compiler, control.takes, control.readers);
    return (run, env) -> {
      Value[] values = CompiledExpression.runAll(arguments, run, env);
      run.faults.at(span);
      if (control == null) {
        MidiNote.play(run, env, values);
      } else {
        control.set(run, values);
      }
      return Value.UNDEF;
    };
  }

  /** Compiles the arguments and checks the literal ones. The last, a channel, is optional. */
  private static List<CompiledExpression> arguments(
      Action.Command written,
      Span span,
      ScoreCompiler compiler,
      String takes,
      List<MidiNote.Reader> readers) {
    List<CompiledExpression> arguments = compiler.codes(written.arguments());
    if (arguments.size() < readers.size() - 1 || arguments.size() > readers.size()) {
      compiler.checker.error(
          span, written.name() + " takes " + takes + " and, if you like, a channel");
    }
    for (int i = 0; i < Math.min(arguments.size(), readers.size()); i++) {
      try {
        if (arguments.get(i) instanceof CompiledExpression.Constant constant) {
          readers.get(i).read(constant.value());
        }
      } catch (Fault fault) {
        compiler.checker.error(
            written.arguments().get(i).span(), String.valueOf(fault.getMessage()));
      }
    }
    return arguments;
  }
}
