package org.colla.runtime;

import java.util.List;

/** A resolved block of actions. */
record CompiledBlock(Locals locals, List<CompiledStep> steps) {
  static final CompiledBlock EMPTY = new CompiledBlock(Locals.NONE, List.of());

  /** A block with the attributes of its action, which can read the block's variables. */
  record WithAttributes(CompiledBlock block, CompiledAttributes attributes) {}
}
