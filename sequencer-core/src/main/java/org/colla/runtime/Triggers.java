package org.colla.runtime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.colla.value.Fault;
import org.colla.value.Value;
import org.colla.value.Values;

/** The interaction points whose windows are open, and why any other ignores its trigger. */
final class Triggers {
  static final String ADDRESS = "/colla/trigger";

  /** The key of a name begins with this, and that of an OSC message with its address. */
  private static final String NAMED = " ";

  private final Run run;
  private final Map<String, Set<BoxBoundary>> open = new HashMap<>();

  /** The box that last stopped listening for each trigger. */
  private final Map<String, String> past = new HashMap<>();

  Triggers(Run run) {
    this.run = run;
  }

  static String keyOf(String name) {
    return NAMED + name;
  }

  static String keyOf(String address, List<Value> arguments) {
    StringBuilder key = new StringBuilder(address);
    for (Value argument : arguments) {
      key.append(' ')
          .append(Values.isNumber(argument) ? word(argument) : '"' + word(argument) + '"');
    }
    return key.toString();
  }

  /** Pure Data sends every number as a float32, so 3.0 is 3, and 0.1 has lost some digits. */
  private static String word(Value value) {
    if (value instanceof Value.Real real) {
      boolean whole = real.value() == Math.rint(real.value());
      return whole ? Long.toString((long) real.value()) : Float.toString((float) real.value());
    }
    return Values.text(value);
  }

  /** Answers with the way to close the window. */
  Runnable open(CompiledTrigger.Sent signal, BoxBoundary boundary) {
    Set<BoxBoundary> gates = open.computeIfAbsent(signal.key(), unused -> new LinkedHashSet<>());
    gates.add(boundary);
    return () -> {
      gates.remove(boundary);
      past.put(signal.key(), boundary.box.name());
    };
  }

  /** {@code /colla/trigger NAME} */
  static void pull(Transport transport, Value given) {
    Run run = transport.run();
    String name = word(given);
    if (!run.symbols.triggers.containsKey(keyOf(name))) {
      List<String> names =
          run.symbols.triggers.keySet().stream()
              .filter(key -> key.startsWith(NAMED))
              .map(key -> key.substring(NAMED.length()))
              .toList();
      throw new Fault(
          "the score has no trigger " + ScoreChecker.quoted(name),
          () -> ScoreChecker.hint(name, names));
    }
    transport.running();
    run.triggers.fire(List.of(keyOf(name)), ScoreChecker.quoted(name), true);
  }

  /**
   * Offers any other message, and answers whether its address is that of a trigger.
   *
   * @param heard whether the score has had another use for it, so that it was not in vain
   */
  static boolean offer(Transport transport, String address, List<Value> given, boolean heard) {
    Run run = transport.run();
    Integer most = run.symbols.triggerAddresses.get(address);
    if (most == null) {
      return false;
    }
    List<String> keys =
        IntStream.rangeClosed(0, Math.min(most, given.size()))
            .mapToObj(count -> keyOf(address, given.subList(0, count)))
            .filter(run.symbols.triggers::containsKey)
            .toList();
    // Other arguments are no error: a button sends 0 as it is let go.
    if (keys.isEmpty() || (heard && !transport.isRunning())) {
      return true;
    }
    transport.running();
    run.triggers.fire(keys, keys.get(keys.size() - 1), !heard);
    return true;
  }

  private void fire(List<String> keys, String shown, boolean explain) {
    List<BoxBoundary> gates = listening(keys);
    if (gates.isEmpty()) {
      // A window may open in this very instant.
      run.runInstant();
      gates = listening(keys);
    }
    if (gates.isEmpty() && explain) {
      throw new Fault(shown + " is ignored: " + why(keys.get(keys.size() - 1)));
    }
    gates.forEach(BoxBoundary::trigger);
  }

  private List<BoxBoundary> listening(List<String> keys) {
    List<BoxBoundary> gates = new ArrayList<>();
    keys.forEach(key -> gates.addAll(open.getOrDefault(key, Set.of())));
    return gates;
  }

  private String why(String key) {
    String last = past.get(key);
    return last != null
        ? "the window of box " + ScoreChecker.quoted(last) + " has closed, and no other is open"
        : "the window of box "
            + ScoreChecker.quoted(run.symbols.triggers.getOrDefault(key, ""))
            + " has not opened";
  }
}
