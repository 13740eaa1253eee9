package org.colla.runtime.control;

import java.util.List;
import org.colla.protocol.ControlCommand;
import org.colla.runtime.base.Atoms;
import org.colla.score.Event;
import org.colla.time.Beats;
import org.colla.time.Seconds;
import org.colla.time.Tempo;
import org.colla.value.Fault;
import org.colla.value.Value;
import org.colla.value.Values;
import org.jspecify.annotations.Nullable;

/** Checks and obeys a listener's reports. They are checked even while following is turned off. */
final class Reports {
  private Reports() {}

  static void event(Transport transport, List<Value> given, boolean obeyed) {
    Event event = EventLookup.event(transport.run().musician.score(), given.get(0));
    Tempo tempo = tempoIn(given);
    if (obeyed) {
      transport.advancer.report(event, tempo);
    }
  }

  static void onset(Transport transport, List<Value> given) {
    Event event = EventLookup.event(transport.run().musician.score(), given.get(0));
    double ago = Atoms.finite(given.get(1));
    if (ago < 0 || ago > ControlCommand.LONGEST_AGO) {
      throw new Fault(
          "an onset lies from 0 to "
              + ControlCommand.LONGEST_AGO
              + " seconds ago, not "
              + Values.text(given.get(1)));
    }
    double confidence = given.size() > 2 ? Atoms.finite(given.get(2)) : 1;
    if (confidence < 0 || confidence > 1) {
      throw new Fault("a confidence lies between 0 and 1, not " + Values.text(given.get(2)));
    }
    if (!transport.run().musician.listening) {
      return;
    }
    if (ago < Seconds.INSTANT.value()) {
      transport.advancer.report(event, null);
    } else {
      // Inputs are dated to the microsecond, and rounding to that undoes a float32's error.
      double date = Math.rint((transport.outputs.date.value() - ago) * 1e6) / 1e6;
      transport.advancer.onset(event, new Seconds(date));
    }
  }

  static void beat(Transport transport, List<Value> given) {
    Beats position = EventLookup.position(transport.run().musician.score(), given.get(0));
    Tempo tempo = tempoIn(given);
    if (transport.run().musician.listening) {
      transport.advancer.reach(position, tempo);
    }
  }

  static void note(Transport transport, List<Value> given) {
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
    transport.advancer.finishNote();
  }

  private static @Nullable Tempo tempoIn(List<Value> given) {
    return given.size() > 1 ? Atoms.tempo(given.get(1)) : null;
  }
}
