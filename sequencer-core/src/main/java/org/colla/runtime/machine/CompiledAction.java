package org.colla.runtime.machine;

import java.util.List;
import org.colla.runtime.state.Env;
import org.colla.value.Value;

/** A resolved action. */
public sealed interface CompiledAction {
  /** Takes no time, and counts as a message when its event is missed. */
  non-sealed interface Atomic extends CompiledAction {
    Value perform(Run run, Env env);
  }

  /** Starts a part. */
  record Compound(CompiledAttributes attributes, PartFactory factory) implements CompiledAction {}

  /** The plan of a compound action. All but {@link #open} is there for a reload to compare. */
  interface PartFactory {
    /** Makes its part, ready to start. */
    TimedPart create(PartStart entry);

    /** Only a plan of the same kind can succeed it. */
    default String kind() {
      return "";
    }

    default List<CompiledBlock> bodies() {
      return List.of();
    }

    /** The variables that it gives its bodies. */
    default List<String> given() {
      return List.of();
    }

    /** Whether it starts its body again and again. */
    default boolean repeats() {
      return false;
    }
  }
}
