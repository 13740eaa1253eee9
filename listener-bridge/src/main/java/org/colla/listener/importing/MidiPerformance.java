package org.colla.listener.importing;

import java.util.List;
import org.colla.formats.MidiReader;
import org.colla.message.Atom;
import org.colla.message.Input;
import org.colla.protocol.ControlCommand;
import org.colla.time.Seconds;

/** Reads a MIDI file as the notes that a musician played. */
public final class MidiPerformance {
  private MidiPerformance() {}

  public static boolean isMidi(byte[] bytes) {
    return MidiReader.startOf(bytes) >= 0;
  }

  /**
   * A {@code /colla/note} for each key that goes down or up, dated by the tempo map. Drums have no
   * pitch to follow, and are left out unless there is nothing else.
   *
   * @throws Unreadable if the file has a fault
   */
  public static List<Input> read(String name, byte[] bytes) {
    MidiFile file = new MidiFile(name, bytes);
    boolean pitched = file.keys.stream().anyMatch(key -> key.channel() != ImportedPiece.Part.DRUMS);
    return file.keys.stream()
        .filter(key -> !pitched || key.channel() != ImportedPiece.Part.DRUMS)
        .map(
            key ->
                new Input(
                    new Seconds(Math.rint(file.secondsAt(key.tick()) * 1e6) / 1e6),
                    ControlCommand.NOTE.message(
                        new Atom.Int(key.key()), new Atom.Int(key.velocity()))))
        .toList();
  }
}
