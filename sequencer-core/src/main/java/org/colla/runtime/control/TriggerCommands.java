package org.colla.runtime.control;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.colla.runtime.base.Hints;
import org.colla.runtime.machine.Run;
import org.colla.runtime.state.Triggers;
import org.colla.value.Fault;
import org.colla.value.Value;

/** Hands messages from outside to the interaction points of timelines. */
final class TriggerCommands {
  private TriggerCommands() {}

  /** Carries out {@code /colla/trigger NAME}. */
  static void trigger(Transport transport, Value given) {
    Run run = transport.run();
    String name = Triggers.word(given);
    Set<String> known = run.loaded.symbols().triggers.keySet();
    if (!known.contains(Triggers.keyOf(name))) {
      List<String> names =
          known.stream()
              .filter(key -> key.startsWith(Triggers.NAMED))
              .map(key -> key.substring(Triggers.NAMED.length()))
              .toList();
      throw new Fault(
          "the score has no trigger " + Hints.quoted(name), () -> Hints.hint(name, names));
    }
    transport.running();
    fire(run, List.of(Triggers.keyOf(name)), Hints.quoted(name), true);
  }

  /**
   * Offers an OSC message as a trigger, and returns whether any trigger has its address.
   *
   * @param heard whether an oscrecv has taken it, so that a closed window is no error
   */
  static boolean offer(Transport transport, String address, List<Value> given, boolean heard) {
    Run run = transport.run();
    Integer most = run.loaded.symbols().triggerAddresses.get(address);
    if (most == null) {
      return false;
    }
    List<String> keys =
        IntStream.rangeClosed(0, Math.min(most, given.size()))
            .mapToObj(count -> Triggers.keyOf(address, given.subList(0, count)))
            .filter(run.loaded.symbols().triggers::containsKey)
            .toList();
    // Other arguments are no error: a button sends 0 as it is let go.
    if (keys.isEmpty() || (heard && !transport.isRunning())) {
      return true;
    }
    transport.running();
    fire(run, keys, keys.get(keys.size() - 1), !heard);
    return true;
  }

  private static void fire(Run run, List<String> keys, String shown, boolean explain) {
    List<Runnable> windows = run.triggers.listening(keys);
    if (windows.isEmpty()) {
      // A window may open in this very instant.
      RunLifecycle.runInstant(run);
      windows = run.triggers.listening(keys);
    }
    if (windows.isEmpty() && explain) {
      String key = keys.get(keys.size() - 1);
      String firstBox = run.loaded.symbols().triggers.getOrDefault(key, "");
      throw new Fault(shown + " is ignored: " + run.triggers.whyClosed(key, firstBox));
    }
    windows.forEach(Runnable::run);
  }
}
