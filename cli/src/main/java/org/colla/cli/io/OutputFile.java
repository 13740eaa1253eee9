package org.colla.cli.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.colla.files.LocalDisk;
import org.colla.files.ScoreCache;
import org.colla.message.Input;
import org.colla.runtime.Program;
import org.colla.text.Disk;
import org.colla.text.Disks;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag {@code -o}. Its file is written whole or not at all, and never replaces an input. */
public final class OutputFile {
  public interface Content {
    void writeTo(OutputStream file) throws IOException;
  }

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The file to write. Without it a page goes to stdout; render needs one.")
  private @Nullable Path file;

  private boolean wasRead;

  public Optional<Path> path() {
    return Optional.ofNullable(file);
  }

  /** Returns a disk that notes whether the output file is read from it. */
  public Disk disk() {
    return Disks.observed(new LocalDisk(), this::note);
  }

  /** Notes that the command reads this file, which therefore must not be the output. */
  public void note(Path needed) {
    wasRead |= file != null && isSame(file, needed);
  }

  /**
   * Refuses the call if the output is one of these files, or part of a score that may be played.
   */
  public void refuseIfNeeded(Path score, List<Input> inputs, List<Path> others) {
    others.forEach(this::note);
    Deque<Path> scores = new ArrayDeque<>(List.of(score));
    scores.addAll(ScoreCache.askedFor(inputs));
    Set<Path> seen = new HashSet<>();
    while (file != null && Files.exists(file) && !scores.isEmpty()) {
      Path next = scores.remove();
      try {
        if (seen.add(next.toAbsolutePath().normalize()) && Files.isRegularFile(next)) {
          Optional<Program> program = Program.read(next, disk()).program();
          program.ifPresent(read -> scores.addAll(read.sequels()));
          program.ifPresent(read -> read.sounds().forEach(this::note));
        }
      } catch (IOException unreadable) {
        // The code that plays this score will report the fault.
      }
    }
    refuseIfRead();
  }

  /** Writes a page to the file, or to stdout if no file was given. */
  public void write(String page, Terminal terminal) {
    if (file == null) {
      terminal.print(page);
    } else {
      write(out -> out.write(page.getBytes(StandardCharsets.UTF_8)));
    }
  }

  /** Writes under a temporary name first, so that a failure or Ctrl-C leaves an old file whole. */
  public void write(Content content) {
    refuseIfRead();
    Path named = path().orElseThrow();
    try {
      Path target = Files.isRegularFile(named) ? named.toRealPath() : named;
      // A device, a pipe or a file in a read-only folder can only be written in place.
      if (Files.exists(target)
          && !(Files.isRegularFile(target) && Files.isWritable(target.resolveSibling(".")))) {
        fill(target, content);
      } else {
        Path draft = Path.of(target + "." + ProcessHandle.current().pid() + ".part");
        draft.toFile().deleteOnExit();
        fill(draft, content);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw Failure.unwritable(named, e);
    }
  }

  public static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one.toAbsolutePath().normalize(), other.toAbsolutePath().normalize());
    } catch (IOException oneIsNew) {
      return false;
    }
  }

  private void refuseIfRead() {
    if (wasRead) {
      throw Failure.wrongCall("-o would overwrite " + file + ", which it reads");
    }
  }

  private static void fill(Path target, Content content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(target))) {
      content.writeTo(out);
    }
  }
}
