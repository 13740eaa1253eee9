package org.colla.runtime;

import java.util.List;
import java.util.Objects;
import org.colla.score.Event;
import org.colla.score.Score;
import org.colla.value.Fault;
import org.colla.value.Value;
import org.colla.value.Values;

/**
 * What a patch sends to the {@code antescofo~} object, as {@code /colla/antescofo NAME ARGS...}.
 * These are the score's own commands, but each is carried out at once, or else refused.
 */
final class AntescofoMessages {
  private AntescofoMessages() {}

  static void obey(Transport transport, List<Value> given) {
    if (given.isEmpty() || !Values.isText(given.get(0))) {
      throw new Fault("takes a message that starts with a word, such as nextevent");
    }
    String name = Values.text(given.get(0));
    List<Value> arguments = given.subList(1, given.size());
    ScoreCommands.Command command = command(name);
    if (arguments.size() < command.least() || arguments.size() > command.most()) {
      throw new Fault(Signature.mismatch(name, command.least(), command.most(), arguments.size()));
    }
    try {
      if (ScoreCommands.MOVES.containsKey(name)) {
        move(transport, name, arguments.stream().map(AntescofoMessages::wholeIfItIs).toList());
      } else {
        act(transport, name, command, arguments);
      }
    } catch (Fault fault) {
      throw new Fault(name + ": " + fault.getMessage());
    }
  }

  private static ScoreCommands.Command command(String name) {
    if (ScoreCommands.READING.contains(name)) {
      throw new Fault(
          name
              + " is not served: /colla/load takes a score, and the patches send it for \"score\"");
    }
    if (IgnoredCommands.includes(name)) {
      throw new Fault(name + " is not served: it concerns IRCAM's audio listener or editor");
    }
    ScoreCommands.Command command = ScoreCommands.COMMANDS.get(name);
    if (command == null) {
      throw new Fault(
          "there is no message "
              + ScoreChecker.quoted(name)
              + ScoreChecker.hint(name, ScoreCommands.COMMANDS.keySet()));
    }
    return command;
  }

  private static void move(Transport transport, String name, List<Value> arguments) {
    // A rehearsal goes "stop", then "gotolabel". The place is looked up first, as it may be wrong.
    if (name.startsWith("goto") && transport.isStopped()) {
      Score score = transport.run().score();
      Value where = arguments.get(0);
      Event event =
          name.equals("gotobeat")
              ? EventLookup.at(score, where)
              : EventLookup.labelled(score, where);
      transport.start();
      transport.run().runInstant();
      transport.advancer.waitAt(event);
    } else {
      Objects.requireNonNull(ScoreCommands.MOVES.get(name)).accept(transport, arguments);
    }
  }

  private static void act(
      Transport transport, String name, ScoreCommands.Command command, List<Value> arguments) {
    if (name.startsWith("playstring") && transport.isStopped()) {
      throw new Fault("the piece is stopped");
    }
    transport.hall.forgetFaultsIn(EvalText.NAME);
    command.effect().accept(transport.run(), arguments);
    if (name.startsWith("tempo") || name.equals("suivi")) {
      transport.changed();
    }
  }

  /** Pure Data sends every number as a float, the label 12 too. */
  private static Value wholeIfItIs(Value value) {
    return value instanceof Value.Real real && real.value() == (int) real.value()
        ? Value.of((long) real.value())
        : value;
  }
}
