package org.colla.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An action of the electronic part, as it is written in the score. */
public sealed interface Action {
  /** An action that lasts, and so counts as a group when its event is missed. */
  sealed interface Compound extends Action {}

  /**
   * A message, or several to one receiver that are separated by commas.
   *
   * @param receiver a literal, unless {@code @command} computes it
   */
  record Send(Expression receiver, List<List<Expression>> messages) implements Action {}

  /** {@code antescofo::name} or {@code colla::name}; the name has its prefix, in lower case. */
  record Command(String name, List<Expression> arguments) implements Action {}

  /** An assignment, a call made for its effect, or {@code _ := e}. */
  record Evaluate(Expression expression) implements Action {}

  /** {@code @assert} */
  record Assert(Expression condition) implements Action {}

  /**
   * {@code abort}. A label is a symbol literal.
   *
   * @param within the label after {@code of}
   */
  record Abort(List<Expression> targets, @Nullable Name within) implements Action {}

  /**
   * One target of an {@code oscsend}.
   *
   * @param further whether it adds to the targets of that name instead of replacing them
   */
  record OscSend(
      Name name,
      @Nullable Expression host,
      Expression port,
      @Nullable Expression address,
      boolean further)
      implements Action {}

  /** {@code oscrecv}, with variables to assign or one process to call. */
  record OscReceive(Name name, Expression port, Expression address, List<Expression> receivers)
      implements Action {}

  /** {@code osc_client}, with variables to assign or one process to call; no address means any. */
  record OscClient(
      Name name,
      @Nullable Expression host,
      Expression port,
      @Nullable Expression address,
      List<Expression> receivers)
      implements Action {}

  /** {@code oscon} and {@code oscoff} */
  record OscSwitch(Name name, boolean on) implements Action {}

  /** {@code openoutfile} */
  record OpenFile(Name name, Expression path) implements Action {}

  /** {@code closefile} */
  record CloseFile(Name name) implements Action {}

  /** {@code group}, or bare braces. */
  record Group(Block body, Ending ending) implements Compound {}

  /** {@code loop} */
  record Loop(Extent period, Block body, Ending ending) implements Compound {}

  /** A {@code timeline}, with a hash of its text, by which a reload tells whether it was edited. */
  record Timeline(Box box, int fingerprint) implements Compound {}

  /** {@code whenever (condition)} */
  record Whenever(Expression condition, Block body, Ending ending) implements Compound {}

  /** {@code whenever pattern::Name} */
  record WheneverPattern(Name pattern, Block body, Ending ending) implements Compound {}

  /** {@code switch}, and {@code if} as a switch with no selector. */
  record Choice(@Nullable Expression selector, List<Case<Block>> cases) implements Compound {}

  /** {@code forall}, with one variable or two. */
  record ForAll(List<Declaration> variables, Expression source, Block body) implements Compound {}

  /** {@code curve}. The short form's message is written out as its action. */
  record Curve(@Nullable Extent grain, @Nullable Block action, List<Shape> shapes, Ending ending)
      implements Compound {}
}
