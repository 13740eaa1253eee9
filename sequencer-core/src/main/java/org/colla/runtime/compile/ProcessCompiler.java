package org.colla.runtime.compile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.colla.runtime.calls.Actor;
import org.colla.runtime.calls.UserFunction;
import org.colla.runtime.calls.UserProcess;
import org.colla.runtime.machine.CompiledAttributes;
import org.colla.runtime.machine.CompiledBlock;
import org.colla.runtime.machine.CompiledStep;
import org.colla.runtime.machine.Locals;
import org.colla.runtime.state.Env;
import org.colla.tree.Declaration;
import org.colla.tree.Definition;
import org.colla.tree.Expression;

/** Compiles the bodies of functions, processes and actors. */
final class ProcessCompiler {
  private ProcessCompiler() {}

  static void function(
      UserFunction function,
      List<Declaration> parameters,
      Expression body,
      ScoreCompiler compiler) {
    compiler.scopes.withinGiven(
        parameters,
        locals -> {
          function.define(locals, compiler.code(body));
          return function;
        });
  }

  static void process(UserProcess process, Definition.Proc written, ScoreCompiler compiler) {
    int place = compiler.symbols.nextPlace();
    compiler.scopes.withinGiven(
        written.parameters(),
        locals -> {
          process.define(
              place,
              Locals.NONE,
              locals,
              StepCompiler.block(written.body(), written.attributes(), compiler));
          return process;
        });
  }

  /** Declares an actor's methods, and returns the action that compiles the whole actor. */
  static Runnable declareActor(Definition.Actor written, UserProcess kind, ScoreCompiler compiler) {
    Map<String, Runnable> bodies = new LinkedHashMap<>();
    for (Definition.Function function :
        Stream.concat(written.functions().stream(), written.broadcasts().stream()).toList()) {
      String name = function.name().text();
      UserFunction method = new UserFunction(name, function.parameters());
      boolean broadcast =
          written.broadcasts().stream().anyMatch(each -> each.name().text().equals(name));
      kind.methods.put(
          name,
          broadcast ? new Actor.Broadcast(method, kind.name()) : new Actor.FunctionMethod(method));
      bodies.put(name, () -> function(method, function.parameters(), function.body(), compiler));
    }
    for (Definition.Proc process : written.processes()) {
      String name = process.name().text();
      UserProcess method = new UserProcess("::" + name.substring(1), process.parameters());
      kind.methods.put(name, new Actor.ProcessMethod(method));
      bodies.put(name, () -> process(method, process, compiler));
    }
    compiler.checker.methods.addAll(kind.methods.keySet());
    return () -> {
      compiler.actor = kind;
      actor(
          kind,
          written,
          () ->
              bodies.forEach(
                  (name, body) ->
                      compiler.checker.inside(kind.name() + "." + name.substring(1), body)),
          compiler);
      compiler.actor = null;
    };
  }

  /** An actor's scopes are itself, its parameters and its fields; its methods see them all. */
  private static void actor(
      UserProcess kind, Definition.Actor written, Runnable defineMethods, ScoreCompiler compiler) {
    int place = compiler.symbols.nextPlace();
    Function<Locals, CompiledBlock.WithAttributes> body =
        fields -> {
          defineMethods.run();
          CompiledAttributes attributes = compiler.attributes(written.attributes());
          List<CompiledStep> steps = StepCompiler.steps(written.body().steps(), compiler);
          return new CompiledBlock.WithAttributes(new CompiledBlock(fields, steps), attributes);
        };
    Scopes scopes = compiler.scopes;
    scopes.withinGiven(
        List.of(new Declaration(Env.SELF, null, written.name().span())),
        self ->
            scopes.withinGiven(
                written.parameters(),
                given -> {
                  kind.define(place, self, given, scopes.within(written.body().locals(), body));
                  return kind;
                }));
  }
}
