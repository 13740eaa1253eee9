package org.colla.midi;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiDevice;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Receiver;
import org.colla.message.Message;

/** The MIDI output ports that notes are played on. Each takes sixteen channels, in order. */
public final class MidiOutputs implements AutoCloseable {

  private final List<MidiDevice> devices = new ArrayList<>();
  private final List<Receiver> ports = new ArrayList<>();
  private final BitSet warned = new BitSet();
  private final Consumer<String> warnings;

  public MidiOutputs(List<String> names, Consumer<String> warnings) throws IOException {
    this.warnings = warnings;
    try {
      for (String name : names) {
        MidiDevice device = MidiDevices.OUTPUTS.open(name);
        devices.add(device);
        ports.add(device.getReceiver());
      }
    } catch (IOException | MidiUnavailableException e) {
      close();
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Plays a note or a control at once, and returns whether it could. */
  public boolean play(Message note) {
    int port = MidiWords.port(note);
    if (port >= ports.size()) {
      return lose(
          port, "channel " + MidiWords.channel(note) + " needs " + (port + 1) + " MIDI outputs");
    }
    try {
      ports.get(port).send(MidiWords.bytes(note), -1);
      return true;
    } catch (InvalidMidiDataException | RuntimeException e) {
      return lose(port, "MIDI output " + (port + 1) + " has failed (" + e.getMessage() + ")");
    }
  }

  @Override
  public void close() {
    ports.forEach(Receiver::close);
    devices.forEach(MidiDevice::close);
  }

  private boolean lose(int port, String cause) {
    if (!warned.get(port)) {
      warned.set(port);
      warnings.accept(cause + "; its notes are omitted");
    }
    return false;
  }
}
