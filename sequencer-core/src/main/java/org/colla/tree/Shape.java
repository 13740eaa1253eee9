package org.colla.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How some of a curve's variables move. */
public sealed interface Shape {
  /** A path through written points, each with one value for each variable. */
  record Points(List<Expression.Variable> variables, List<Point> points) implements Shape {}

  /** A path along a NIM. */
  record Along(List<Expression.Variable> variables, Expression nim) implements Shape {}

  /**
   * Differential equations: first values, and rates that may depend on the variables.
   *
   * @param rates each variable's change in one beat of the curve; a tab if the variable is one
   */
  record Differential(
      List<Expression.Variable> variables,
      List<Expression> firsts,
      List<Expression> rates,
      List<Crossing> crossings)
      implements Shape {}

  /** Actions to start when a value passes through zero, on its way up or down. */
  record Crossing(Expression value, boolean rising, boolean falling, Block body) {}

  /**
   * A breakpoint.
   *
   * @param delay from the point before it
   * @param type the interpolation of the segment that follows it
   */
  record Point(@Nullable Extent delay, List<Expression> values, @Nullable Expression type) {}
}
