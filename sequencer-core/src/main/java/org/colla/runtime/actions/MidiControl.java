package org.colla.runtime.actions;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.colla.runtime.machine.Run;
import org.colla.runtime.output.MidiState;
import org.colla.value.Value;
import org.colla.value.Values;

/** The MIDI commands that set how a channel's notes sound. Each takes a channel last. */
public enum MidiControl {
  CONTROL("a controller, a value", MidiControl::controller, MidiControl::amount),
  PROGRAM("a program", MidiControl::program),
  BEND("an amount", MidiControl::bend);

  private static final int FULL_BEND = 8192;

  public final String takes;

  @SuppressWarnings("ImmutableEnumChecker")
  public final List<MidiNote.Reader> readers;

  MidiControl(String takes, MidiNote.Reader... readers) {
    this.takes = takes;
    this.readers = Stream.concat(Stream.of(readers), Stream.of(MidiNote::channel)).toList();
  }

  public static List<String> commands() {
    return Stream.of(values()).map(MidiControl::command).toList();
  }

  public static Optional<MidiControl> named(String command) {
    return Stream.of(values()).filter(each -> each.command().equals(command)).findFirst();
  }

  private String command() {
    return "colla::" + name().toLowerCase(Locale.ROOT);
  }

  public void set(Run run, Value[] values) {
    int[] numbers = new int[readers.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = i < values.length ? (int) readers.get(i).read(values[i]) : 1;
    }
    if (run.connections.allows(command())) {
      int last = numbers.length - 1;
      MidiState.Setting knob =
          new MidiState.Setting(
              "/" + name().toLowerCase(Locale.ROOT),
              this == CONTROL ? numbers[0] : null,
              numbers[last]);
      run.midi.change(knob, numbers[last - 1]);
    }
  }

  private static int controller(Value value) {
    return MidiNote.within(
        Values.real(value), 0, 127, "a controller lies between 0 and 127", value);
  }

  private static int amount(Value value) {
    return MidiNote.within(Values.real(value), 0, 127, "its value lies between 0 and 127", value);
  }

  private static int program(Value value) {
    return MidiNote.within(Values.real(value), 1, 128, "a program lies between 1 and 128", value);
  }

  private static int bend(Value value) {
    String rule = "a bend lies between -1 and 1";
    int steps = MidiNote.within(Values.real(value) * FULL_BEND, -FULL_BEND, FULL_BEND, rule, value);
    return Math.min(steps, FULL_BEND - 1);
  }
}
