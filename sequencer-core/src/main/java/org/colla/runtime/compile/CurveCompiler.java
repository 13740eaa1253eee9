package org.colla.runtime.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.colla.runtime.actions.Curve;
import org.colla.runtime.actions.CurveSegments;
import org.colla.runtime.actions.DifferentialCurve;
import org.colla.runtime.machine.CompiledAction;
import org.colla.runtime.machine.CompiledAction.Structure;
import org.colla.runtime.machine.CompiledAttributes;
import org.colla.runtime.machine.CompiledBlock;
import org.colla.runtime.machine.CompiledExpression;
import org.colla.runtime.machine.Slot;
import org.colla.text.Span;
import org.colla.tree.Action;
import org.colla.tree.Block;
import org.colla.tree.Expression;
import org.colla.tree.Shape;
import org.colla.tree.Step;
import org.colla.value.Fault;
import org.colla.value.Interpolation;
import org.colla.value.Values;
import org.jspecify.annotations.Nullable;

/** Compiles {@code curve} actions. */
final class CurveCompiler {
  private CurveCompiler() {}

  static CompiledAction compile(Action.Curve curve, Step step, int place, ScoreCompiler compiler) {
    CompiledAttributes attributes = compiler.attributes(step.attributes());
    List<CurveSegments.Plan> shapes = new ArrayList<>();
    List<DifferentialCurve.Plan> differentials = new ArrayList<>();
    for (Shape shape : curve.shapes()) {
      if (shape instanceof Shape.Differential differential) {
        differentials.add(differential(differential, compiler));
      } else {
        shapes.add(segments(shape, compiler));
      }
    }
    Block action = curve.action();
    Curve.Plan plan =
        new Curve.Plan(
            compiler.timeIfAny(curve.grain()),
            shapes,
            differentials,
            action == null ? null : compiler.block(action),
            compiler.ending(curve.ending()),
            place,
            step.span());
    List<CompiledBlock> bodies = Stream.ofNullable(plan.action()).toList();
    return new CompiledAction.Compound(attributes, plan, Structure.repeating("curve", bodies));
  }

  private static CurveSegments.Plan segments(Shape shape, ScoreCompiler compiler) {
    if (shape instanceof Shape.Along along) {
      List<Slot> slots = slots(along.variables(), compiler);
      CompiledExpression nim = compiler.code(along.nim());
      return CurveSegments.along(slots, nim, along.nim().span());
    }
    Shape.Points written = (Shape.Points) shape;
    List<Slot> slots = slots(written.variables(), compiler);
    List<CurveSegments.Point> points = new ArrayList<>();
    for (Shape.Point point : written.points()) {
      Span span = point.values().get(0).span();
      if (point.values().size() != slots.size() && point.values().size() != 1) {
        compiler.checker.error(
            span,
            "this point has "
                + point.values().size()
                + " values for "
                + slots.size()
                + " variables");
      }
      points.add(
          new CurveSegments.Point(
              compiler.timeIfAny(point.delay()),
              compiler.codes(point.values()),
              type(point.type(), compiler),
              span));
    }
    return CurveSegments.through(slots, points);
  }

  /** Compiles an interpolation's name, and checks it now if it is a literal. */
  static @Nullable CompiledExpression type(@Nullable Expression type, ScoreCompiler compiler) {
    if (type instanceof Expression.Literal name && Values.isText(name.value())) {
      try {
        Interpolation.named(Values.text(name.value()));
      } catch (Fault fault) {
        compiler.checker.error(name.span(), String.valueOf(fault.getMessage()));
      }
    }
    return compiler.codeIfAny(type);
  }

  private static List<Slot> slots(List<Expression.Variable> variables, ScoreCompiler compiler) {
    return variables.stream().map(compiler.scopes::write).toList();
  }

  private static DifferentialCurve.Plan differential(
      Shape.Differential shape, ScoreCompiler compiler) {
    List<DifferentialCurve.Crossing> crossings = new ArrayList<>();
    for (Shape.Crossing each : shape.crossings()) {
      crossings.add(
          new DifferentialCurve.Crossing(
              compiler.code(each.value()),
              each.rising(),
              each.falling(),
              compiler.block(each.body())));
    }
    return new DifferentialCurve.Plan(
        slots(shape.variables(), compiler),
        compiler.codes(shape.firsts()),
        compiler.codes(shape.rates()),
        crossings);
  }
}
