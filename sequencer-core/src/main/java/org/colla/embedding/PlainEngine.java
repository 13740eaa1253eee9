package org.colla.embedding;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.colla.runtime.Engine;
import org.colla.runtime.Program;
import org.colla.text.Disk;
import org.colla.text.Disks;
import org.colla.text.Finding;

/** Makes an engine that needs no file and no listener. */
public final class PlainEngine {
  private static final Path FILE = Path.of("score.asco");

  private PlainEngine() {}

  /**
   * An engine for the text of a score. It obeys reports as they are: it estimates no tempo and
   * follows no raw notes. The score can read no file.
   *
   * @param seed for the score's random numbers
   * @throws IllegalArgumentException if the score has errors; its message shows each
   */
  public static Engine of(String score, long seed) {
    Disk disk =
        Disks.inMemory(
            file -> {
              if (!file.equals(FILE)) {
                throw new IOException("this engine has no files");
              }
              return score;
            });
    Program.Reading reading;
    try {
      reading = Program.read(FILE, disk);
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    Program program =
        reading.program().orElseThrow(() -> new IllegalArgumentException(errors(reading)));
    return new Engine(program, seed, new PlainListener(), disk, file -> Program.read(file, disk));
  }

  private static String errors(Program.Reading reading) {
    return reading.findings().stream()
        .filter(Finding::isError)
        .map(Finding::render)
        .collect(Collectors.joining("\n"));
  }
}
