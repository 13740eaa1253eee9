package org.colla.runtime;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.colla.tree.Definition;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/** An instance of an {@code @obj_def}: a process with methods, which lives until it is aborted. */
final class Actor extends UserProcess.Invocation {
  /** What {@code $actor.name(...)} does. */
  sealed interface Method {
    Signature signature();

    Value call(Actor actor, @Nullable Value[] arguments);
  }

  private record Asking(UserFunction function) implements Method {
    @Override
    public Signature signature() {
      return function.signature;
    }

    @Override
    public Value call(Actor actor, @Nullable Value[] arguments) {
      return function.call(actor.run, actor.env, arguments);
    }
  }

  record Starting(UserProcess process) implements Method {
    @Override
    public Signature signature() {
      return process.signature;
    }

    @Override
    public Value call(Actor actor, @Nullable Value[] arguments) {
      // An abort handler may still call it, and is then what it belongs to.
      return process.start(actor.isPlaying() ? actor : actor.run.current, actor.env, arguments);
    }
  }

  /** A function that runs for every instance. */
  record Broadcast(UserFunction function, String kind) implements Method {
    @Override
    public Signature signature() {
      return function.signature;
    }

    @Override
    public Value call(Actor actor, @Nullable Value[] arguments) {
      return toAll(actor.run, arguments);
    }

    Value toAll(Run run, @Nullable Value[] arguments) {
      for (Part each : run.registry.named(kind)) {
        if (each instanceof Actor && each.isPlaying()) {
          function.call(run, each.env, arguments);
        }
      }
      return Value.UNDEF;
    }
  }

  /** A method as a function. */
  record Bound(Actor actor, Method method) implements Value.Function {
    @Override
    public String name() {
      return method.signature().name();
    }

    @Override
    public int arity() {
      return method instanceof Starting ? 0 : method.signature().required();
    }
  }

  Actor(PartStart entry, CompiledBlock block, UserProcess proc) {
    super(entry, block, proc);
  }

  /** Names an actor's methods, and answers with how to resolve the whole of it. */
  static Runnable declare(Definition.Actor written, UserProcess kind, ScoreCompiler compiler) {
    Map<String, Runnable> bodies = new LinkedHashMap<>();
    for (Definition.Function function :
        Stream.concat(written.functions().stream(), written.broadcasts().stream()).toList()) {
      String name = function.name().text();
      UserFunction routine = new UserFunction(name, function.parameters());
      boolean broadcast =
          written.broadcasts().stream().anyMatch(each -> each.name().text().equals(name));
      kind.methods.put(name, broadcast ? new Broadcast(routine, kind.name()) : new Asking(routine));
      bodies.put(name, () -> routine.define(function.parameters(), function.body(), compiler));
    }
    for (Definition.Proc process : written.processes()) {
      String name = process.name().text();
      UserProcess proc = new UserProcess("::" + name.substring(1), process.parameters());
      kind.methods.put(name, new Starting(proc));
      bodies.put(name, () -> proc.define(process, compiler));
    }
    compiler.checker.methods.addAll(kind.methods.keySet());
    return () -> {
      compiler.actor = kind;
      kind.define(
          written,
          () ->
              bodies.forEach(
                  (name, body) ->
                      compiler.checker.inside(kind.name() + "." + name.substring(1), body)),
          compiler);
      compiler.actor = null;
    };
  }

  /** The actor in whose text some variables lie. */
  static @Nullable Actor around(Env env) {
    Variable self = env.find(Scopes.SELF);
    return self != null && self.value() instanceof Actor actor ? actor : null;
  }

  /** The actor that started a part, however indirectly; or undef. */
  static Value above(Part part) {
    for (Part each = part; each != null; each = each.parent()) {
      if (each instanceof Actor) {
        return each;
      }
    }
    return Value.UNDEF;
  }

  @Override
  void finish() {}
}
