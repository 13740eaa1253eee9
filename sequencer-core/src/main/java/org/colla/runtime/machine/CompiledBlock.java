package org.colla.runtime.machine;

import java.util.List;

/** A block of actions, compiled. */
public record CompiledBlock(Locals locals, List<CompiledStep> steps) {
  public static final CompiledBlock EMPTY = new CompiledBlock(Locals.NONE, List.of());

  /** A block with the attributes of its action, which can read the block's variables. */
  public record WithAttributes(CompiledBlock block, CompiledAttributes attributes) {}
}
