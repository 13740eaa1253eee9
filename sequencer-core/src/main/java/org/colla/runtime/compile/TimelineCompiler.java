package org.colla.runtime.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.colla.message.Atom;
import org.colla.message.Message;
import org.colla.protocol.ControlCommand;
import org.colla.runtime.base.Atoms;
import org.colla.runtime.boxes.CompiledBox;
import org.colla.runtime.boxes.CompiledBox.Outgoing;
import org.colla.runtime.boxes.CompiledBox.Range;
import org.colla.runtime.boxes.CompiledBox.Relation;
import org.colla.runtime.boxes.CompiledTrigger;
import org.colla.runtime.boxes.Timeline;
import org.colla.runtime.machine.CompiledAction;
import org.colla.runtime.machine.CompiledAction.Compound;
import org.colla.runtime.machine.CompiledAction.Structure;
import org.colla.runtime.machine.CompiledAttributes;
import org.colla.runtime.machine.CompiledBlock;
import org.colla.runtime.machine.TimeExpression;
import org.colla.runtime.state.Triggers;
import org.colla.tree.Action;
import org.colla.tree.Attributes;
import org.colla.tree.Box;
import org.colla.tree.Step;
import org.jspecify.annotations.Nullable;

/** Compiles {@code timeline} actions, with their boxes, relations and triggers. */
final class TimelineCompiler {
  private TimelineCompiler() {}

  static CompiledAction compile(
      Action.Timeline timeline, Step step, int place, ScoreCompiler compiler) {
    CompiledAttributes attributes = compiler.attributes(step.attributes());
    if (attributes.latency() != null
        || attributes.strategy() == Attributes.Strategy.PARTIAL
        || attributes.strategy() == Attributes.Strategy.CAUSAL) {
      compiler.checker.error(
          step.span(),
          "a timeline plays whole or not at all, so it takes no @partial, @causal or @latency");
    }
    List<Range> lead =
        timeline.box().after().stream().map(relation -> range(relation.range(), compiler)).toList();
    CompiledBox plan = box(timeline.box(), attributes, place, compiler);
    Timeline factory = new Timeline(plan, lead, timeline.fingerprint());
    return new Compound(attributes, factory, Structure.once("timeline", List.of()));
  }

  private static CompiledBox box(
      Box box, CompiledAttributes attributes, int place, ScoreCompiler compiler) {
    CompiledBlock onStart = box.onStart() == null ? null : compiler.block(box.onStart());
    List<CompiledBox> children = new ArrayList<>();
    for (Box child : box.children()) {
      Attributes named =
          new Attributes(List.of(child.name()), Set.of(), null, null, null, null, null, null, null);
      children.add(box(child, compiler.attributes(named), compiler.symbols.nextPlace(), compiler));
    }
    List<Relation> fromOwnStart = new ArrayList<>();
    List<Outgoing> outgoing = relations(box, fromOwnStart, compiler);
    return new CompiledBox(
        box.name(),
        attributes,
        place,
        compiler.codeIfAny(box.when()),
        box.after().size(),
        trigger(box.startsOn(), box, compiler),
        box.lasts() == null ? null : range(box.lasts(), compiler),
        box.endsAfter().size(),
        trigger(box.stopsOn(), box, compiler),
        box.hasFlexibleEnd(),
        compiler.codeIfAny(box.repeats()),
        trigger(box.until(), box, compiler),
        onStart,
        box.onStop() == null ? null : compiler.block(box.onStop()),
        children,
        fromOwnStart,
        outgoing);
  }

  private static List<Outgoing> relations(
      Box box, List<Relation> fromOwnStart, ScoreCompiler compiler) {
    List<Outgoing> outgoing = new ArrayList<>();
    box.children()
        .forEach(
            unused -> outgoing.add(new Outgoing(new ArrayList<>(), new ArrayList<>(), List.of())));
    for (List<Integer> branch : box.order()) {
      branch.forEach(
          i ->
              outgoing.set(
                  i, new Outgoing(outgoing.get(i).fromStart(), outgoing.get(i).fromEnd(), branch)));
    }
    for (int to = Relation.OWN_END; to < outgoing.size(); to++) {
      for (Box.Relation relation : to < 0 ? box.endsAfter() : box.children().get(to).after()) {
        Relation compiled = new Relation(to, range(relation.range(), compiler));
        if (relation.box() == Box.Relation.AROUND) {
          fromOwnStart.add(compiled);
        } else {
          Outgoing from = outgoing.get(relation.box());
          (relation.fromStart() ? from.fromStart() : from.fromEnd()).add(compiled);
        }
      }
    }
    return outgoing;
  }

  private static Range range(Box.Range range, ScoreCompiler compiler) {
    TimeExpression min = compiler.time(range.min());
    return new Range(
        min, range.flexible() ? compiler.timeIfAny(range.max()) : min, range.flexible());
  }

  private static @Nullable CompiledTrigger trigger(
      Box.@Nullable Trigger trigger, Box box, ScoreCompiler compiler) {
    if (trigger instanceof Box.Trigger.Condition condition) {
      return new CompiledTrigger.Condition(compiler.watched(condition.expression()));
    }
    CompiledTrigger.Sent sent;
    if (trigger instanceof Box.Trigger.Named named) {
      sent =
          new CompiledTrigger.Sent(
              Triggers.keyOf(named.name()),
              ControlCommand.TRIGGER.message(new Atom.Text(named.name())));
    } else if (trigger instanceof Box.Trigger.Osc osc) {
      List<Atom> atoms = new ArrayList<>();
      osc.arguments().forEach(argument -> Atoms.add(argument, false, atoms));
      sent =
          new CompiledTrigger.Sent(
              Triggers.keyOf(osc.address(), Atoms.values(atoms)),
              new Message(osc.address(), List.copyOf(atoms)));
      compiler.symbols.triggerAddresses.merge(osc.address(), atoms.size(), Math::max);
    } else {
      return null;
    }
    compiler.symbols.triggers.putIfAbsent(sent.key(), box.name().text());
    return sent;
  }
}
