package org.colla.midi;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.sound.midi.MidiDevice;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Sequencer;
import org.colla.text.Spelling;

/** Lists and opens the machine's MIDI inputs or outputs. */
public enum MidiDevices {
  INPUTS,
  OUTPUTS;

  /** Ports of one name are told apart as "name #2". */
  public List<String> names() {
    return List.copyOf(byName().keySet());
  }

  /** Opens the port of this name, or the only one that has it in its name, in any case. */
  MidiDevice open(String wanted) throws IOException {
    Map<String, MidiDevice> all = byName();
    List<String> names = List.copyOf(all.keySet());
    String piece = wanted.toLowerCase(Locale.ROOT);
    List<String> found =
        names.contains(wanted)
            ? List.of(wanted)
            : names.stream().filter(name -> name.toLowerCase(Locale.ROOT).contains(piece)).toList();
    String what = this == INPUTS ? "MIDI input" : "MIDI output";
    if (found.size() > 1) {
      throw new IOException(
          "more than one " + what + " is called \"" + wanted + "\": " + quoted(found));
    }
    if (found.isEmpty()) {
      String hint =
          Spelling.nearest(wanted, names).map(name -> "did you mean \"" + name + "\"? ").orElse("");
      String known =
          names.isEmpty() ? "this machine has none" : "this machine has " + quoted(names);
      throw new IOException("no " + what + " is called \"" + wanted + "\"; " + hint + known);
    }
    MidiDevice device = Objects.requireNonNull(all.get(found.get(0)));
    try {
      device.open();
    } catch (MidiUnavailableException e) {
      String cause = e.getCause() == null ? e.getMessage() : e.getCause().getMessage();
      throw new IOException("can't open the " + what + " \"" + found.get(0) + "\": " + cause, e);
    }
    return device;
  }

  private Map<String, MidiDevice> byName() {
    Map<String, MidiDevice> devices = new LinkedHashMap<>();
    for (MidiDevice.Info info : MidiSystem.getMidiDeviceInfo()) {
      device(info)
          .filter(this::serves)
          .ifPresent(
              device -> {
                String name = info.getName();
                for (int twin = 2; devices.containsKey(name); twin++) {
                  name = info.getName() + " #" + twin;
                }
                devices.put(name, device);
              });
    }
    return devices;
  }

  private static Optional<MidiDevice> device(MidiDevice.Info info) {
    try {
      return Optional.of(MidiSystem.getMidiDevice(info));
    } catch (MidiUnavailableException | IllegalArgumentException unplugged) {
      return Optional.empty();
    }
  }

  /** The JDK's sequencer is listed as a device, but nobody can play it or hear it. */
  private boolean serves(MidiDevice device) {
    return !(device instanceof Sequencer)
        && (this == INPUTS ? device.getMaxTransmitters() : device.getMaxReceivers()) != 0;
  }

  private static String quoted(List<String> names) {
    return names.stream().collect(Collectors.joining("\", \"", "\"", "\""));
  }
}
