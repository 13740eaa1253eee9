package org.colla.runtime;

import java.util.ArrayList;
import java.util.List;
import org.colla.tree.Attributes;
import org.colla.tree.Block;
import org.colla.tree.Step;

/** A resolved block of actions. */
record CompiledBlock(Locals locals, List<CompiledStep> steps) {
  static final CompiledBlock EMPTY = new CompiledBlock(Locals.NONE, List.of());

  /** A block with the attributes of its action, which can read the block's variables. */
  record WithAttributes(CompiledBlock block, CompiledAttributes attributes) {}

  static CompiledBlock resolve(Block block, ScoreCompiler compiler) {
    return resolve(block, Attributes.NONE, compiler).block();
  }

  static WithAttributes resolve(Block block, Attributes attributes, ScoreCompiler compiler) {
    return compiler.scopes.within(
        block.locals(),
        locals -> {
          CompiledAttributes marking = CompiledAttributes.resolve(attributes, compiler);
          return new WithAttributes(new CompiledBlock(locals, steps(block.steps(), compiler)), marking);
        });
  }

  static List<CompiledStep> steps(List<Step> steps, ScoreCompiler compiler) {
    List<CompiledStep> cues = new ArrayList<>(steps.size());
    for (Step step : steps) {
      cues.add(CompiledStep.resolve(step, compiler));
    }
    return cues;
  }
}
