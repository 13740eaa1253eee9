package org.colla.runtime;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.colla.message.Message;
import org.colla.runtime.reload.ReloadMessage;
import org.colla.runtime.reload.ScoreDiff;
import org.colla.text.Disk;
import org.colla.text.Finding;
import org.jspecify.annotations.Nullable;

/**
 * A score read again, and matched with the version that is playing. Making one is the slow half of
 * a reload, so it should not be done on the engine's thread.
 */
public final class Revision {

  final Program playing;
  final @Nullable ScoreDiff diff;
  private final Program.Reading reading;
  private final Map<Path, String> texts = new LinkedHashMap<>();
  private final Message message;

  private Revision(Program playing, Disk disk) throws IOException {
    this.playing = playing;
    reading = Program.read(playing.file(), disk, texts);
    diff =
        reading
            .program()
            .map(program -> new ScoreDiff(playing.compiled, program.compiled))
            .orElse(null);
    message = ReloadMessage.message(playing.file(), texts);
  }

  /**
   * Reads a program's files again.
   *
   * @throws IOException if its own file cannot be read
   */
  public static Revision read(Program playing, Disk disk) throws IOException {
    return new Revision(playing, disk);
  }

  /** Reads the texts in a reload message, or the files on disk if the message has none. */
  public static Revision of(Program playing, Message reload, Disk disk) throws IOException {
    return read(
        playing,
        reload.atoms().isEmpty() ? disk : ReloadMessage.disk(playing.file(), reload, disk));
  }

  public List<Finding> findings() {
    return reading.findings();
  }

  /** Empty if any finding is an error. */
  public Optional<Program> program() {
    return reading.program();
  }

  /** The files that were read, the score first. */
  public List<Path> files() {
    return List.copyOf(texts.keySet());
  }

  /** The input that applies this revision. It holds every text, so a recording needs no files. */
  public Message message() {
    return message;
  }
}
