package org.colla.concert;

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
 * What fell due while no daemon played, and is worth doing late: the messages that leave however
 * late they are, and the score's files. Of a stream of such messages, only the end is worth it.
 */
final class OverdueOutputs {
  /** A knob that is owed messages from more instants than this is taken to carry a stream. */
  private static final int FEW = 16;

  private static final int MOST_KNOBS = 2048;
  private static final int MOST_LINES = 2 * MOST_KNOBS;

  /** As many as the score's errands can queue. */
  private static final int MOST_WRITES = 1 << 15;

  private record Line(Destination destination, String address, List<Atom> knob) {}

  private record Owed(long turn, Output.Send send) {}

  private static final class Account {
    final List<Owed> owed = new ArrayList<>();
    Seconds last = Seconds.NEVER;
    int instants;
  }

  private final Map<Line, Account> accounts = new HashMap<>();
  private final List<Output> writes = new ArrayList<>();
  private long turns;

  /** Whether a recovery has to know if this was carried out before the crash. */
  static boolean concern(Output output) {
    return output instanceof Output.Send send
        ? send.sure() || send.destination().equals(Destination.MIDI)
        : output instanceof Output.Write || output instanceof Output.Store;
  }

  void add(Output output) {
    if (output instanceof Output.Send send) {
      add(send);
    } else if (writes.size() < MOST_WRITES) {
      writes.add(output);
    }
  }

  /** A MIDI controller, program or bend: only the last counts, and it does no harm twice. */
  static boolean isSetting(Output.Send send) {
    return send.destination().equals(Destination.MIDI);
  }

  /** What a message sets: all but a MIDI setting's value, or the 3 of {@code /dmx 3 255}. */
  private static List<Atom> knobOf(Output.Send send) {
    List<Atom> atoms = send.message().atoms();
    if (isSetting(send)) {
      List<Atom> knob = new ArrayList<>(atoms);
      knob.remove(knob.size() - 2);
      return knob;
    }
    boolean named =
        atoms.size() > 1 && (atoms.get(0) instanceof Atom.Int || atoms.get(0) instanceof Atom.Text);
    return named ? List.of(atoms.get(0)) : List.of();
  }

  private void add(Output.Send send) {
    Line line = new Line(send.destination(), send.message().address(), knobOf(send));
    // A counter looks like ever new knobs, and must leave room for the other addresses.
    if (accounts.size() >= MOST_KNOBS && !accounts.containsKey(line)) {
      line = new Line(line.destination(), line.address(), List.of());
    }
    if (accounts.size() == MOST_LINES && !accounts.containsKey(line)) {
      return;
    }
    Account account = accounts.computeIfAbsent(line, unused -> new Account());
    if (!send.date().equals(account.last)) {
      account.last = send.date();
      if (++account.instants > FEW || isSetting(send)) {
        account.owed.clear();
      }
    }
    account.owed.add(new Owed(turns++, send));
  }

  /** The messages in their order, and then the writes. Each is given once. */
  List<Output> take() {
    List<Output> all = new ArrayList<>();
    accounts.values().stream()
        .flatMap(account -> account.owed.stream())
        .sorted(Comparator.comparingLong(Owed::turn))
        .forEach(owed -> all.add(owed.send()));
    all.addAll(writes);
    accounts.clear();
    writes.clear();
    return all;
  }
}
