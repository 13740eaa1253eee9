package org.colla.runtime.reload;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.colla.message.Atom;
import org.colla.message.Message;
import org.colla.protocol.ControlCommand;
import org.colla.runtime.output.ScoreFiles;
import org.colla.text.Disk;
import org.colla.text.Disks;

/** Packs a score's files into {@code /colla/reload FILE TEXT FILE TEXT...}, the score first. */
public final class ReloadMessage {
  /** SynthDefs and presets are read with a score, and are no part of its text. */
  private static final List<String> RACK_FILES = List.of(".scsyndef", ".json");

  private ReloadMessage() {}

  public static Message message(Path score, Map<Path, String> texts) {
    List<Atom> atoms = new ArrayList<>();
    texts.forEach(
        (file, text) -> {
          atoms.add(new Atom.Text(nameOf(score, file)));
          atoms.add(new Atom.Text(text));
        });
    return ControlCommand.RELOAD.message(List.copyOf(atoms));
  }

  /** A disk that holds the message's files, and no other score. */
  public static Disk disk(Path score, Message message, Disk disk) throws IOException {
    List<Atom> atoms = message.atoms();
    if (atoms.isEmpty()
        || atoms.size() % 2 != 0
        || !atoms.stream().allMatch(Atom.Text.class::isInstance)) {
      throw new IOException("texts come as the name and the text of each file");
    }
    List<String> words = atoms.stream().map(atom -> ((Atom.Text) atom).value()).toList();
    Map<String, String> texts = new HashMap<>();
    for (int i = 0; i < words.size(); i += 2) {
      texts.put(words.get(i), words.get(i + 1));
    }
    // The first file is the score itself, even if it has been renamed since.
    texts.put(nameOf(score, score), words.get(1));
    Disk held = Disks.inMemory(file -> texts.get(nameOf(score, file)));
    return Disks.withFiles(
        disk,
        file ->
            !texts.containsKey(nameOf(score, file))
                    && RACK_FILES.stream().anyMatch(file.toString()::endsWith)
                ? disk.read(file)
                : held.read(file));
  }

  /** Names a file relative to the score's folder, so that a recording replays from anywhere. */
  private static String nameOf(Path score, Path file) {
    Path folder = ScoreFiles.folderOf(score).normalize();
    Path path = file.normalize();
    boolean related =
        path.isAbsolute() == folder.isAbsolute()
            && Objects.equals(path.getRoot(), folder.getRoot());
    return (related
            ? folder.toAbsolutePath().normalize().relativize(path.toAbsolutePath().normalize())
            : path)
        .toString()
        .replace('\\', '/');
  }
}
