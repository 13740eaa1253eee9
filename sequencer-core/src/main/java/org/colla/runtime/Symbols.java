package org.colla.runtime;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.colla.library.Library;
import org.colla.syntax.ScoreReader;
import org.colla.tree.Definition;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/** All that a program names. It is filled by the resolver, and only read after that. */
final class Symbols {
  final Set<String> globals = new LinkedHashSet<>();

  /** The variables, local or global, whose history is read. */
  final Set<String> remembered = new HashSet<>();

  final Set<String> persistent = new LinkedHashSet<>();
  final Map<String, Value.Function> functions = new LinkedHashMap<>();
  final Map<String, Value.Proc> processes = new LinkedHashMap<>();
  final Map<String, Definition.Pattern> patterns = new LinkedHashMap<>();
  final Map<String, List<Pattern>> tracks = new LinkedHashMap<>();

  /** Connections whose host and port are literals: they hold from the top, wherever they stand. */
  final List<Consumer<Run>> connections = new ArrayList<>();

  /** Each trigger, with the first box that has it. */
  final Map<String, String> triggers = new LinkedHashMap<>();

  /** The OSC addresses among them, with the most arguments that one of them matches. */
  final Map<String, Integer> triggerAddresses = new LinkedHashMap<>();

  final Set<Path> sequels = new LinkedHashSet<>();

  /** The files of {@code antescofo::preload}, by the names that start them. */
  final Map<String, String> preloaded = new LinkedHashMap<>();

  /** Whether the score ever turns listening off or on. */
  boolean switchesListening;

  /** Whether one of its files is open to guests. */
  boolean hasGuests;

  ScoreReader.Macros macros = ScoreReader.Macros.NONE;

  /** Null unless the score makes a server, a group or a track. */
  @Nullable RackPlan rack;

  private int places;

  Symbols() {
    for (SystemVariable variable : SystemVariable.ALL) {
      globals.add(variable.written());
    }
  }

  /** For text played at run time, which must leave the program as it is. */
  Symbols copy() {
    Symbols copy = new Symbols();
    copy.globals.addAll(globals);
    copy.macros = macros;
    copy.remembered.addAll(remembered);
    copy.persistent.addAll(persistent);
    copy.functions.putAll(functions);
    copy.processes.putAll(processes);
    copy.patterns.putAll(patterns);
    copy.tracks.putAll(tracks);
    copy.triggers.putAll(triggers);
    copy.triggerAddresses.putAll(triggerAddresses);
    copy.rack = rack == null ? null : rack.copy();
    copy.preloaded.putAll(preloaded);
    copy.places = places;
    return copy;
  }

  /** How many names it holds, of the kinds that played text can add. */
  int count() {
    return globals.size()
        + functions.size()
        + processes.size()
        + patterns.size()
        + tracks.size()
        + triggers.size();
  }

  Slot global(String name) {
    globals.add(name);
    // One string for each name makes the look-up a comparison of references.
    return new Slot.Global(name.intern());
  }

  /** Places count up through the score, and order the actions of one instant. */
  int nextPlace() {
    return ++places;
  }

  /** The score's own function or process of this name, or else the predefined one. */
  Optional<Value> named(String name) {
    if (processes.containsKey(name)) {
      return Optional.of(processes.get(name));
    }
    if (functions.containsKey(name)) {
      return Optional.of(functions.get(name));
    }
    Optional<Value> predefined = Library.find(name).map(Value.class::cast);
    // IRCAM's compiler makes @f_compiled beside @f. Here they are one function.
    String suffix = "_compiled";
    return predefined.isEmpty() && name.endsWith(suffix)
        ? named(name.substring(0, name.length() - suffix.length()))
        : predefined;
  }

  /** Makes the global variables that it names. */
  void declareIn(Run run) {
    for (String name : globals) {
      Variable variable = run.globals.named(name);
      if (remembered.contains(name)) {
        variable.remember(new History(run.musician, run.agenda, run.memory));
      }
    }
  }

  /** Opens the connections that hold from the top. */
  void connectIn(Run run) {
    connections.forEach(
        connection -> run.faults.attempt(run.parts.root, () -> connection.accept(run)));
  }
}
