package org.colla.concert.recovery;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.colla.message.Atom;
import org.colla.message.Destination;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.time.Seconds;

/** Tracks the notes and pedals in a replay, to find those that the crash has left sounding. */
final class HeldKeys {
  private static final Atom UP = new Atom.Int(0);
  private static final List<Atom> PEDALS =
      List.of(new Atom.Int(64), new Atom.Int(66), new Atom.Int(69));

  // Each key is identified by the message that releases it.
  private final Map<Message, Seconds> releasedAt = new LinkedHashMap<>();
  private final Set<Message> down = new HashSet<>();

  static boolean isKeyOrPedal(Output.Send send) {
    Message message = send.message();
    boolean note = message.address().equals("/note");
    return (note || message.address().equals("/control"))
        && send.destination().equals(Destination.MIDI)
        && (note || PEDALS.contains(message.atoms().get(0)));
  }

  void hear(Output.Send send, Recovery.Delivery delivery) {
    List<Atom> atoms = send.message().atoms();
    Message release = Message.of(send.message().address(), atoms.get(0), UP, atoms.get(2));
    if (atoms.get(1).equals(UP)) {
      down.remove(release);
      if (delivery == Recovery.Delivery.SENT) {
        releasedAt.replace(release, send.date());
      }
    } else {
      down.add(release);
      if (delivery != Recovery.Delivery.UNSENT) {
        releasedAt.put(release, Seconds.NEVER);
      }
    }
  }

  /** Whether the engine still holds keys, which it must then be asked to release. */
  boolean areDown() {
    return !down.isEmpty();
  }

  /**
   * Removes and returns the releases that the engine has made but no receiver has had.
   *
   * @param heard the last date whose messages had taken effect
   */
  List<Message> takeReleases(Seconds heard) {
    List<Message> releases =
        releasedAt.entrySet().stream()
            .filter(key -> heard.isBefore(key.getValue()) && !down.contains(key.getKey()))
            .map(Map.Entry::getKey)
            .toList();
    releases.forEach(releasedAt::remove);
    return releases;
  }
}
