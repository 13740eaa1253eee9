package org.colla.runtime;

import java.util.ArrayList;
import java.util.List;
import org.colla.message.Atom;
import org.colla.message.Message;
import org.colla.tree.Box;
import org.jspecify.annotations.Nullable;

/** A resolved trigger. */
sealed interface CompiledTrigger {
  /**
   * A message from outside.
   *
   * @param key what it is looked up by
   */
  record Sent(String key, Message message) implements CompiledTrigger {}

  record Condition(WatchedExpression watched) implements CompiledTrigger {}

  static @Nullable CompiledTrigger resolve(
      Box.@Nullable Trigger trigger, Box box, ScoreCompiler compiler) {
    if (trigger instanceof Box.Trigger.Condition condition) {
      return new Condition(WatchedExpression.resolve(condition.expression(), compiler));
    }
    Sent sent;
    if (trigger instanceof Box.Trigger.Named named) {
      sent =
          new Sent(
              Triggers.keyOf(named.name()),
              Message.of(Triggers.ADDRESS, new Atom.Text(named.name())));
    } else if (trigger instanceof Box.Trigger.Osc osc) {
      List<Atom> atoms = new ArrayList<>();
      osc.arguments().forEach(argument -> Atoms.add(argument, false, atoms));
      sent =
          new Sent(
              Triggers.keyOf(osc.address(), Atoms.values(atoms)),
              new Message(osc.address(), List.copyOf(atoms)));
      compiler.symbols.triggerAddresses.merge(osc.address(), atoms.size(), Math::max);
    } else {
      return null;
    }
    compiler.symbols.triggers.putIfAbsent(sent.key, box.name().text());
    return sent;
  }
}
