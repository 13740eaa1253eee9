package org.colla.runtime;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.colla.message.Atom;
import org.colla.message.Message;
import org.colla.text.Disk;

/**
 * A score's files as one message: {@code /colla/reload FILE TEXT FILE TEXT...}, the score first.
 */
final class ReloadMessage {
  /** SynthDefs and presets are read with a score, and are no part of its text. */
  private static final List<String> RACK_FILES = List.of(".scsyndef", ".json");

  private ReloadMessage() {}

  static Message message(Path score, Map<Path, String> texts) {
    List<Atom> atoms = new ArrayList<>();
    texts.forEach(
        (file, text) -> {
          atoms.add(new Atom.Text(nameOf(score, file)));
          atoms.add(new Atom.Text(text));
        });
    return new Message(Revision.ADDRESS, List.copyOf(atoms));
  }

  /** A disk that holds the message's files, and no other score. */
  static Disk disk(Path score, Message message, Disk disk) throws IOException {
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
    // The first is the score itself, whatever it has been renamed to since.
    texts.put(nameOf(score, score), words.get(1));
    return new Disk() {
      @Override
      public byte[] read(Path file) throws IOException {
        String text = texts.get(nameOf(score, file));
        if (text == null && RACK_FILES.stream().anyMatch(file.toString()::endsWith)) {
          return disk.read(file);
        } else if (text == null) {
          throw new NoSuchFileException(file.toString());
        }
        return text.getBytes(StandardCharsets.UTF_8);
      }

      @Override
      public List<String> list(Path folder) throws IOException {
        return disk.list(folder);
      }
    };
  }

  /** From the score's folder, so that a recording can be replayed from anywhere. */
  private static String nameOf(Path score, Path file) {
    Path folder = Program.folderOf(score).normalize();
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
