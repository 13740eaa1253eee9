package org.colla.runtime.machine;

import java.util.List;
import org.colla.runtime.state.Env;
import org.colla.value.Value;

/** An action, compiled. */
public sealed interface CompiledAction {
  /** Takes no time, and counts as a message when its event is missed. */
  non-sealed interface Atomic extends CompiledAction {
    Value perform(Run run, Env env);
  }

  /** An action that starts a part. */
  record Compound(CompiledAttributes attributes, PartFactory factory) implements CompiledAction {}

  /**
   * Makes a compound action's parts. All methods but {@link #create} serve a reload's comparison.
   */
  interface PartFactory {
    /** Makes a part that is ready to start. */
    TimedPart create(PartStart start);

    /** In a reload, only an action of the same kind can replace this one. */
    default String kind() {
      return "";
    }

    default List<CompiledBlock> bodies() {
      return List.of();
    }

    /** The variables that the action defines for its bodies, such as a forall's item. */
    default List<String> given() {
      return List.of();
    }

    /** Whether the action starts its body again and again. */
    default boolean repeats() {
      return false;
    }
  }
}
