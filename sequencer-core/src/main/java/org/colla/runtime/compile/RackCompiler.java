package org.colla.runtime.compile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import org.colla.runtime.actions.RackAdapter;
import org.colla.runtime.base.RackPlan;
import org.colla.runtime.base.Signature;
import org.colla.runtime.calls.Calls;
import org.colla.runtime.machine.CompiledExpression;
import org.colla.runtime.machine.Symbols;
import org.colla.sound.Catalogue;
import org.colla.sound.Workshop;
import org.colla.text.Finding;
import org.colla.text.Span;
import org.colla.text.Spelling;
import org.colla.tree.Expression;
import org.colla.value.Dictionary;
import org.colla.value.Fault;
import org.colla.value.Value;
import org.colla.value.Values;
import org.jspecify.annotations.Nullable;

/** Compiles the calls to the rack. A score that makes no server, group or track loads no rack. */
final class RackCompiler {
  static final List<String> CONSTRUCTORS =
      List.of(
          "obj::server",
          "obj::sc_server",
          "obj::mix_group",
          "obj::ambisonic_group",
          "obj::track",
          "obj::crea_track");

  private static final Map<String, String> UNIT_MAPS =
      Map.of("$servers", "server", "$Servers", "server", "$groups", "group", "$tracks", "track");

  private RackCompiler() {}

  static boolean makes(@Nullable String name, Symbols symbols) {
    return name != null && CONSTRUCTORS.contains(name) && !symbols.processes.containsKey(name);
  }

  static CompiledExpression make(String maker, Expression.Call call, ScoreCompiler compiler) {
    Span span = call.span();
    RackPlan plan = compiler.symbols.rack != null ? compiler.symbols.rack : open(compiler, span);
    if (plan == null) {
      return CompiledExpression.UNDEF;
    }
    List<Expression> written = new ArrayList<>();
    try {
      List<String> parameters = plan.catalogue().parameters(maker);
      List<Expression.Argument> given = call.arguments();
      for (Value place :
          new Signature(maker, parameters, 0)
              .arrange(
                  given.stream().map(each -> Objects.requireNonNullElse(each.name(), "")).toList(),
                  IntStream.range(0, given.size()).mapToObj(Value::of).toArray(Value[]::new))) {
        written.add(
            place == null
                ? new Expression.Literal(Value.UNDEF, span)
                : given.get((int) Values.integer(place)).value());
      }
      take(plan.catalogue().check(maker, written, span, true), span, plan, compiler);
    } catch (Fault fault) {
      compiler.checker.error(span, String.valueOf(fault.getMessage()));
    }
    List<CompiledExpression> codes = written.stream().map(compiler::alone).toList();
    return (run, env) -> {
      List<Value> values = List.of(CompiledExpression.runAll(codes, run, env));
      run.faults.at(span);
      return run.rack.open().make(maker, values);
    };
  }

  /**
   * Checks a call if the rack has a method of that name, and returns whether it has.
   *
   * @param shared whether an actor or a function has the name too
   */
  static boolean checkMethod(Expression.Method call, boolean shared, ScoreCompiler compiler) {
    RackPlan plan = compiler.symbols.rack;
    if (plan == null || !plan.catalogue().methods().contains(call.name())) {
      return false;
    }
    if (!shared && call.arguments().stream().anyMatch(each -> each.name() != null)) {
      compiler.checker.error(call.span(), call.name() + " takes no argument by name");
    }
    List<Expression> written = call.arguments().stream().map(Expression.Argument::value).toList();
    take(
        plan.catalogue().check(call.name(), written, call.span(), !shared),
        call.span(),
        plan,
        compiler);
    return true;
  }

  /**
   * Compiles the owner of a method. If that is a look-up such as {@code $tracks(NAME)}, a name that
   * finds nothing gives a fault that says so.
   */
  static CompiledExpression owner(Expression written, ScoreCompiler compiler) {
    if (!(written instanceof Expression.Call call
        && call.callee() instanceof Expression.Variable variable
        && UNIT_MAPS.containsKey(variable.name())
        && call.arguments().size() == 1
        && call.arguments().get(0).name() == null)) {
      return compiler.code(written);
    }
    CompiledExpression map = compiler.code(variable);
    CompiledExpression key = compiler.alone(call.arguments().get(0).value());
    return (run, env) -> {
      Value known = map.run(run, env);
      Value name = key.run(run, env);
      run.faults.at(call.span());
      Value found = Calls.apply(run, known, new Value[] {name});

      if (found != Value.UNDEF || !(known instanceof Dictionary units && run.rack.keeps(units))) {

        return found;
      }
      List<String> names = units.entries().keySet().stream().map(Values::text).toList();
      String hint =
          Spelling.nearest(Values.text(name), names)
              .map(near -> "; did you mean \"" + near + "\"?")
              .orElse(
                  names.isEmpty() || names.size() > 10
                      ? ""
                      : "; the choice is " + String.join(", ", names));
      throw new Fault(
          "no " + UNIT_MAPS.get(variable.name()) + " is named " + Values.source(name) + hint);
    };
  }

  /** The rack's methods, spelt like function names, for a hint. */
  static List<String> methods(Symbols symbols) {
    RackPlan plan = symbols.rack;
    return plan == null
        ? List.of()
        : plan.catalogue().methods().stream().map(name -> "@" + name).toList();
  }

  private static void take(
      Catalogue.Verdict verdict, Span call, RackPlan plan, ScoreCompiler compiler) {
    if (!call.isGuests()) {
      for (int i = 0; i < verdict.sounds().size(); i++) {
        Span place = verdict.places().isEmpty() ? call : verdict.places().get(i);
        plan.sounds().putIfAbsent(verdict.sounds().get(i), place);
      }
    }
    for (Finding finding : verdict.findings()) {
      compiler.checker.remark(finding.isError(), finding.span(), finding.cause());
    }
  }

  private static @Nullable RackPlan open(ScoreCompiler compiler, Span span) {
    Optional<Workshop> workshop =
        ServiceLoader.load(Workshop.class, Workshop.class.getClassLoader()).findFirst();
    if (workshop.isEmpty()) {
      compiler.checker.error(
          span, "this needs the module synth-rack, which is not on the class path");
      return null;
    }
    Catalogue catalogue = workshop.get().catalogue(compiler.folder, compiler.disk);
    catalogue.faults().forEach(cause -> compiler.checker.warn(span, cause));
    RackPlan plan = new RackPlan(catalogue, new LinkedHashMap<>(), new LinkedHashSet<>());
    compiler.symbols.rack = plan;
    compiler.checker.later(
        () -> {
          for (String name : RackAdapter.VARIABLES) {
            if (compiler.checker.claims(name)) {
              plan.variables().add(name);
            }
          }
        });
    return plan;
  }
}
