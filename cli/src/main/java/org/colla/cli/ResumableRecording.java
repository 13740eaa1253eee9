package org.colla.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.colla.concert.Console;
import org.colla.concert.CrashBuffer;
import org.colla.concert.RecoveryWarnings;
import org.colla.concert.TraceWriter;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.protocol.ControlCommand;
import org.colla.text.Finding;
import org.colla.text.Source;
import org.colla.time.Seconds;
import org.colla.trace.InputTrace;
import org.colla.trace.Recording;
import org.jspecify.annotations.Nullable;

/**
 * The performance that a recording holds.
 *
 * @param length how many bytes of the file are whole lines
 * @param cut whether more follow those
 * @param headed false for an input trace that no run has written
 * @param lost the lines that the crash kept from the file, and that its slate had
 * @param doubts gathered while it is replayed
 */
record ResumableRecording(
    Path file,
    InputTrace trace,
    Recording notes,
    int length,
    boolean cut,
    boolean headed,
    Optional<CrashBuffer> slate,
    String lost,
    RecoveryWarnings recoveryWarnings) {
  /** These say which performance it is, and not how it is played. */
  private static final Set<String> NOT_COMPARED = Set.of("--record", "--resume", "--seed");

  /** Empty if nothing had been played yet: the file is empty, or ends in its header. */
  static Optional<ResumableRecording> read(Path file, byte[] bytes, Terminal terminal) {
    // Whatever is added will be UTF-8, so the file may be nothing else.
    Source source = new Source(file.toString(), new String(bytes, StandardCharsets.UTF_8));
    if (isBlankOrCutInItsFirstLine(bytes)) {
      return Optional.empty();
    }
    InputTrace trace = InputTrace.read(source);
    boolean headed = InputTrace.hasHeader(source);
    boolean faulty = trace.findings().stream().anyMatch(Finding::isError);
    if (!headed && (faulty || trace.inputs().isEmpty())) {
      throw Failure.wrongCall(
          file
              + " is not a recording as colla writes them, in UTF-8 with no BOM, and is left as it is");
    }
    terminal.showFaults(trace.findings());
    if (faulty) {
      throw Failure.fault(file + " has faults, and was not resumed");
    }
    Recording notes = Recording.read(source);
    int length = bytes.length;
    while (headed && length > 0 && bytes[length - 1] != '\n' && bytes[length - 1] != '\r') {
      length--;
    }
    if (trace.inputs().isEmpty() && notes.clocks().isEmpty()) {
      return Optional.empty();
    }
    Optional<CrashBuffer> slate =
        notes.slate().flatMap(name -> CrashBuffer.leftBy(file, bytes.length, name));
    // The crash buffer has the last inputs, which may not have reached the file.
    List<Input> inputs = trace.inputs();
    Seconds last = inputs.isEmpty() ? new Seconds(-1) : inputs.get(inputs.size() - 1).date();
    boolean hadStopped = slate.filter(CrashBuffer::standsAlone).isPresent();
    String hole = hadStopped ? "# some" + TraceWriter.HOLE + "\n" : "";
    String lost = hole + slate.map(each -> each.linesAfter(last)).orElse("");
    Source end = new Source(file.toString(), lost);
    ResumableRecording resumable =
        new ResumableRecording(
            file,
            trace.followedBy(InputTrace.read(end)),
            notes.followedBy(Recording.read(end)),
            length,
            length < bytes.length,
            headed,
            slate,
            lost,
            new RecoveryWarnings(notes));
    if (!resumable.isOver() && hadStopped) {
      String cause =
          " had stopped before the crash; of what came after, only the last inputs are known";
      terminal.warn(Console.printable(file + cause));
    } else if (source.text().contains(TraceWriter.HOLE + "\n")) {
      terminal.warn(Console.printable(file + " has holes, so the piece may not be where it was"));
    }
    return Optional.of(resumable);
  }

  /** Whether it ended with a quit, and not with a crash. */
  boolean isOver() {
    Message quit = ControlCommand.QUIT.message();
    return trace.inputs().stream().anyMatch(input -> input.message().equals(quit));
  }

  /** The recording's own stands before one that is given. */
  long seed(@Nullable Long given, Terminal terminal) {
    long seed = trace.seed().orElse(given == null ? 0 : given);
    if (given != null && given != seed) {
      terminal.warn(
          Console.printable(
              file + " goes on with its own seed, " + seed + ", and not --seed " + given));
    }
    return seed;
  }

  /** Warns of each flag that is not as it was. */
  void compare(List<String> flags, Terminal terminal) {
    Map<String, String> then = byName(notes.flags());
    Map<String, String> now = byName(flags);
    Set<String> names = new LinkedHashSet<>(then.keySet());
    names.addAll(now.keySet());
    names.removeIf(name -> !headed || NOT_COMPARED.contains(name));
    for (String name : names) {
      if (!Objects.equals(then.get(name), now.get(name))) {
        String before = then.getOrDefault(name, "no " + name);
        String after = now.getOrDefault(name, "no " + name);
        String effect = name.equals("--rehearsal") ? ", so the tempo may not be as it was" : "";
        terminal.warn(
            Console.printable(
                file + " began with " + before + ", and goes on with " + after + effect));
      }
    }
  }

  private static Map<String, String> byName(List<String> words) {
    Map<String, String> flags = new LinkedHashMap<>();
    String name = "";
    for (String word : words) {
      boolean flag = word.startsWith("--");
      name = flag ? word.split("=", 2)[0] : name;
      flags.merge(name, flag ? word.replaceFirst("=", " ") : word, (one, next) -> one + " " + next);
    }
    return flags;
  }

  /** After a power cut, a file may end in zeros where its last bytes should be. */
  private static boolean isBlankOrCutInItsFirstLine(byte[] bytes) {
    int end = bytes.length;
    while (end > 0 && bytes[end - 1] == 0) {
      end--;
    }
    String header = InputTrace.header("", 0, List.of());
    return end < header.length()
        && header.startsWith(new String(bytes, 0, end, StandardCharsets.UTF_8));
  }
}
