package org.colla.runtime;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.colla.listening.Listener;
import org.colla.listening.Metronome;
import org.colla.message.Atom;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.runtime.base.Atoms;
import org.colla.text.Disk;
import org.colla.time.Seconds;
import org.colla.value.Values;

/** One performance of a score that is held in memory, in virtual time. */
final class Take {
  static final Path FILE = Path.of("piece.asco");

  final Engine engine;
  final List<Output> outputs = new ArrayList<>();
  final Map<String, String> files = new HashMap<>();

  Take(String score) {
    this(score, 0);
  }

  Take(String score, long seed) {
    this(score, seed, new Metronome());
  }

  Take(String score, long seed, Listener listener) {
    files.put(FILE.toString(), score);
    Disk disk = disk(files);
    Program.Reading reading = read(files);
    Program program =
        reading.program().orElseThrow(() -> new AssertionError(reading.findings().get(0).render()));
    engine = new Engine(program, seed, listener, disk, file -> Program.read(file, disk));
  }

  static Program.Reading read(Map<String, String> files) {
    try {
      return Program.read(FILE, disk(files));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Disk disk(Map<String, String> files) {
    return new Disk() {
      @Override
      public byte[] read(Path file) throws IOException {
        if (!files.containsKey(file.toString())) {
          throw new NoSuchFileException(file.toString());
        }
        return files.get(file.toString()).getBytes(StandardCharsets.UTF_8);
      }

      @Override
      public List<String> list(Path folder) {
        return files.keySet().stream().sorted().toList();
      }
    };
  }

  static Input input(double seconds, String command, Object... arguments) {
    List<Atom> atoms = new ArrayList<>();
    for (Object argument : arguments) {
      atoms.add(
          argument instanceof Integer whole
              ? new Atom.Int(whole)
              : argument instanceof Double real
                  ? new Atom.Real(real)
                  : new Atom.Text((String) argument));
    }
    return new Input(new Seconds(seconds), new Message("/colla/" + command, atoms));
  }

  Take at(double seconds, String command, Object... arguments) {
    return hear(List.of(input(seconds, command, arguments)));
  }

  Take hear(List<Input> inputs) {
    inputs.forEach(input -> outputs.addAll(engine.receive(input)));
    return this;
  }

  Take until(double seconds) {
    while (engine.nextDate().value() <= seconds) {
      outputs.addAll(engine.advance());
    }
    return this;
  }

  <T> List<T> all(Class<T> kind) {
    return outputs.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** The messages sent, as in {@code 1.5 /a 3}, with dates to the millisecond. */
  List<String> sent() {
    return all(Output.Send.class).stream().map(Take::line).toList();
  }

  static String line(Output.Send send) {
    StringBuilder line = new StringBuilder();
    line.append(
        BigDecimal.valueOf(Math.round(send.date().value() * 1000 + 1e-4), 3)
            .stripTrailingZeros()
            .toPlainString());
    line.append(' ').append(send.message().address());
    Atoms.values(send.message().atoms())
        .forEach(value -> line.append(' ').append(Values.text(value)));
    return line.toString();
  }
}
