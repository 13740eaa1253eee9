package org.colla.cli;

import java.io.PrintStream;
import java.util.List;
import org.colla.audio.input.SoundDevices;
import org.colla.cli.io.Subcommand;
import org.colla.cli.io.Terminal;
import org.colla.concert.notify.Console;
import org.colla.midi.MidiDevices;
import picocli.CommandLine.Command;

@Command(description = "Lists the MIDI inputs and outputs and the audio inputs of this machine.")
final class DevicesCommand implements Subcommand {
  @Override
  public int run(Terminal terminal) {
    PrintStream out = terminal.lines();
    list("MIDI inputs, for --midi-in:", MidiDevices.INPUTS.names(), out);
    list("MIDI outputs, for --midi-out:", MidiDevices.OUTPUTS.names(), out);
    list("Audio inputs, for --audio-in:", SoundDevices.names(), out);
    out.flush();
    return 0;
  }

  private static void list(String heading, List<String> names, PrintStream out) {
    out.println(heading + (names.isEmpty() ? " none" : ""));
    names.forEach(name -> out.println("  " + Console.printable(name)));
  }
}
