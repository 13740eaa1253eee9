package org.colla.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.colla.listener.Listening;
import org.colla.message.Atom;
import org.colla.message.Input;
import org.colla.message.Output;
import org.colla.runtime.Engine;
import org.colla.runtime.Program;
import org.colla.score.Score;
import org.colla.text.Disk;
import org.colla.text.Finding;
import org.colla.text.Source;
import org.colla.trace.InputTrace;

/**
 * A real performance of {@code PIECE.asco}: the truth in {@code PIECE.NAME.events}, and the keys,
 * if they are known, in {@code PIECE.NAME.notes}.
 *
 * @param truth when each event that was played began, in seconds, by its number
 */
record RecordedPerformance(
    String name,
    Program program,
    List<Input> reports,
    List<Input> notes,
    NavigableMap<Integer, Double> truth) {
  private static final String EVENTS = ".events";

  static final Disk DISK =
      new Disk() {
        @Override
        public byte[] read(Path file) throws IOException {
          if (!Files.isRegularFile(file)) {
            throw new NoSuchFileException(file.toString(), null, "no such file");
          }
          return Files.readAllBytes(file);
        }

        @Override
        public List<String> list(Path folder) throws IOException {
          if (!Files.isDirectory(folder)) {
            throw new NoSuchFileException(folder.toString(), null, "no such folder");
          }
          try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
          }
        }
      };

  static List<RecordedPerformance> allIn(Path folder) throws IOException {
    Map<String, Program> programs = new HashMap<>();
    List<RecordedPerformance> all = new ArrayList<>();
    for (String file : DISK.list(folder)) {
      if (file.endsWith(EVENTS)) {
        String name = file.substring(0, file.length() - EVENTS.length());
        String piece = name.replaceFirst("\\.[^.]*$", "");
        Program program = programs.get(piece);
        if (program == null) {
          program = program(folder.resolve(piece + ".asco"));
          programs.put(piece, program);
        }
        all.add(read(folder, name, program));
      }
    }
    if (all.isEmpty()) {
      throw new IOException(folder + " has no performance: no file's name ends in " + EVENTS);
    }
    return all;
  }

  Score score() {
    return program.score();
  }

  /** The events that the engine reaches when it is given these inputs. */
  List<Output.Reached> play(Listening listening, List<Input> inputs) {
    Engine engine = new Engine(program, 0, listening, DISK, file -> Program.read(file, DISK));
    List<Output.Reached> reached = new ArrayList<>();
    for (Input input : inputs) {
      for (Output output : engine.receive(input)) {
        if (output instanceof Output.Reached event) {
          reached.add(event);
        }
      }
    }
    return reached;
  }

  private static RecordedPerformance read(Path folder, String name, Program program)
      throws IOException {
    List<Input> reports = trace(folder.resolve(name + EVENTS));
    Path notes = folder.resolve(name + ".notes");
    NavigableMap<Integer, Double> truth = new TreeMap<>();
    for (Input report : reports) {
      List<Atom> atoms = report.message().atoms();
      if (atoms.isEmpty()
          || !(atoms.get(0) instanceof Atom.Int number)
          || number.value() < 1
          || number.value() > program.score().size()) {
        throw new IOException(
            name
                + EVENTS
                + ": no event of the score is reported at "
                + report.date().value()
                + " s");
      }
      truth.put((int) number.value(), report.date().value());
    }
    return new RecordedPerformance(
        name, program, reports, Files.exists(notes) ? trace(notes) : List.of(), truth);
  }

  private static Program program(Path file) throws IOException {
    Program.Reading reading = Program.read(file, DISK);
    return reading.program().orElseThrow(() -> fault(reading.findings()));
  }

  private static List<Input> trace(Path file) throws IOException {
    InputTrace trace = InputTrace.read(Source.decode(file.toString(), DISK.read(file)));
    if (trace.findings().stream().anyMatch(Finding::isError)) {
      throw fault(trace.findings());
    }
    return trace.inputs();
  }

  private static IOException fault(List<Finding> findings) {
    return new IOException(
        findings.stream().map(Finding::render).collect(Collectors.joining("\n")));
  }
}
