package org.colla.runtime;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.colla.message.Atom;
import org.colla.message.Destination;
import org.colla.message.Message;

/** The keys that are down. Each note that was heard gets one release, and no other gets any. */
final class MidiState {
  record Key(int pitch, int channel) {}

  /** Something that a channel remembers. The number is a controller's. */
  record Knob(MidiControl kind, int number, int channel) {
    /** Sustain, sostenuto and the second hold keep notes sounding after their release. */
    boolean isPedal() {
      return kind == MidiControl.CONTROL && (number == 64 || number == 66 || number == 69);
    }
  }

  private final EngineState state;
  private final Map<Key, MidiNote> down = new LinkedHashMap<>();
  private final Set<Knob> pedals = new LinkedHashSet<>();

  /** What was set while nothing could be heard, as on the way of a goto. */
  private final Map<Knob, Integer> unsent = new LinkedHashMap<>();

  MidiState(EngineState state) {
    this.state = state;
  }

  /** A key that is down is let go first, so that the older note's end can't cut the newer. */
  void strike(Key key, int velocity, MidiNote note) {
    if (state.muted || state.silent) {
      return;
    }
    state.outputLimiter.admit(3);
    catchUp();
    if (down.put(key, note) != null) {
      send(key, 0, true);
    }
    send(key, velocity, note.sync.sure());
  }

  void release(Key key, MidiNote note) {
    if (down.remove(key, note)) {
      send(key, 0, true);
    }
  }

  void releaseAll() {
    down.keySet().forEach(key -> send(key, 0, true));
    down.clear();
    pedals.forEach(pedal -> send(pedal, 0));
    pedals.clear();
    unsent.keySet().removeIf(Knob::isPedal);
  }

  void turn(Knob knob, int value) {
    if (state.muted || state.silent) {
      unsent.remove(knob); // A bank must still come before its program.
      unsent.put(knob, value);
    } else {
      state.outputLimiter.admit(3);
      catchUp();
      set(knob, value);
    }
  }

  /** The run that set them is over, so no note will depend on them. */
  void forgetUnsent() {
    unsent.clear();
  }

  private void catchUp() {
    if (!unsent.isEmpty()) {
      unsent.forEach(this::set);
      unsent.clear();
    }
  }

  private void set(Knob knob, int value) {
    if (knob.isPedal() && value > 0) {
      pedals.add(knob);
    } else {
      pedals.remove(knob);
    }
    send(knob, value);
  }

  /** It leaves however late: every note after it depends on it. */
  private void send(Knob knob, int value) {
    String address = knob.kind.address();
    Atom amount = new Atom.Int(value);
    Atom channel = new Atom.Int(knob.channel);
    Message message =
        knob.kind == MidiControl.CONTROL
            ? Message.of(address, new Atom.Int(knob.number), amount, channel)
            : Message.of(address, amount, channel);
    state.send(Destination.MIDI, message, true);
  }

  private void send(Key key, int velocity, boolean sure) {
    Message message =
        Message.of(
            "/note", new Atom.Int(key.pitch), new Atom.Int(velocity), new Atom.Int(key.channel));
    state.send(Destination.MIDI, message, sure);
  }
}
