package org.colla.concert.recovery;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.colla.message.Atom;
import org.colla.message.Destination;
import org.colla.message.Output;
import org.colla.time.Seconds;

/**
 * Collects what fell due while no daemon played and should still be done late: the messages that
 * are sent however late they are, and the score's file writes. Of a stream, only the end is kept.
 */
final class OverdueOutputs {
  /** If one target has overdue messages from more instants than this, they count as a stream. */
  private static final int STREAM_INSTANTS = 16;

  private static final int MOST_KEYED_TARGETS = 2048;
  private static final int MOST_TARGETS = 2 * MOST_KEYED_TARGETS;

  /** This stays within the queue of the thread that writes the score's files. */
  private static final int MOST_WRITES = 1 << 15;

  private record Target(Destination destination, String address, List<Atom> key) {}

  private record Queued(long order, Output.Send send) {}

  private static final class Backlog {
    final List<Queued> queued = new ArrayList<>();
    Seconds last = Seconds.NEVER;
    int instants;
  }

  private final Map<Target, Backlog> backlogs = new HashMap<>();
  private final List<Output> writes = new ArrayList<>();
  private long added;

  void add(Output output) {
    if (output instanceof Output.Send send) {
      add(send);
    } else if (writes.size() < MOST_WRITES) {
      writes.add(output);
    }
  }

  /**
   * A MIDI controller, program or bend. Only the last one matters, and repeating it is harmless.
   */
  static boolean isSetting(Output.Send send) {
    return send.destination().equals(Destination.MIDI);
  }

  /** The arguments that say what is set: the 3 of {@code /dmx 3 255}, or all but a MIDI value. */
  private static List<Atom> keyOf(Output.Send send) {
    List<Atom> atoms = send.message().atoms();
    if (isSetting(send)) {
      List<Atom> key = new ArrayList<>(atoms);
      key.remove(key.size() - 2);
      return key;
    }
    boolean named =
        atoms.size() > 1 && (atoms.get(0) instanceof Atom.Int || atoms.get(0) instanceof Atom.Text);
    return named ? List.of(atoms.get(0)) : List.of();
  }

  private void add(Output.Send send) {
    Target target = new Target(send.destination(), send.message().address(), keyOf(send));
    // Messages are grouped by address and first argument. If that argument is a counter, the table
    // fills; from then on, group by address alone.
    if (backlogs.size() >= MOST_KEYED_TARGETS && !backlogs.containsKey(target)) {
      target = new Target(target.destination(), target.address(), List.of());
    }
    if (backlogs.size() == MOST_TARGETS && !backlogs.containsKey(target)) {
      return;
    }
    Backlog backlog = backlogs.computeIfAbsent(target, unused -> new Backlog());
    if (!send.date().equals(backlog.last)) {
      backlog.last = send.date();
      if (++backlog.instants > STREAM_INSTANTS || isSetting(send)) {
        backlog.queued.clear();
      }
    }
    backlog.queued.add(new Queued(added++, send));
  }

  /** Removes and returns the messages in their order, followed by the writes. */
  List<Output> take() {
    List<Output> all = new ArrayList<>();
    backlogs.values().stream()
        .flatMap(backlog -> backlog.queued.stream())
        .sorted(Comparator.comparingLong(Queued::order))
        .forEach(queued -> all.add(queued.send()));
    all.addAll(writes);
    backlogs.clear();
    writes.clear();
    return all;
  }
}
