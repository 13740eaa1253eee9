package org.colla.runtime;

import org.colla.score.Event;
import org.colla.time.Beats;
import org.colla.time.Tempo;
import org.colla.value.Fault;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/** What a listener sends. It is checked even while the score has turned following off. */
final class Reports {
  private Reports() {}

  static void event(Transport transport, CommandArguments given, boolean obeyed) {
    given.expect(1, 2, "an event's number or label, and perhaps a tempo");
    Event event = EventLookup.event(transport.run().score(), given.get(0));
    Tempo tempo = tempoIn(given);
    if (obeyed) {
      transport.advancer.report(event, tempo);
    }
  }

  static void beat(Transport transport, CommandArguments given) {
    given.expect(1, 2, "a position in beats, and perhaps a tempo");
    Beats position = EventLookup.position(transport.run().score(), given.get(0));
    Tempo tempo = tempoIn(given);
    if (transport.run().musician.listening) {
      transport.advancer.reach(position, tempo);
    }
  }

  static void note(Transport transport, CommandArguments given) {
    given.expect(2, 2, "a pitch and a velocity");
    double pitch = Atoms.finite(given.get(0));
    double velocity = Atoms.finite(given.get(1));
    if (pitch < 0 || pitch > 127 || velocity < 0 || velocity > 127) {
      throw new Fault("a pitch and a velocity lie between 0 and 127");
    }
    if (transport.run().musician.listening) {
      transport.advancer.note(pitch, (int) Math.ceil(velocity));
    }
    // Pure Data sends only floats, and a key must be the same value from any sender.
    Value key = pitch == Math.rint(pitch) ? Value.of((long) pitch) : Value.of(pitch);
    transport.advancer.announceNote(key, (int) Math.ceil(velocity));
  }

  private static @Nullable Tempo tempoIn(CommandArguments given) {
    return given.size() > 1 ? Atoms.tempo(given.get(1)) : null;
  }
}
