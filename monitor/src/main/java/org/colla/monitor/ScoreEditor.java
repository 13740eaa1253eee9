package org.colla.monitor;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.colla.runtime.Program;
import org.colla.runtime.Revision;
import org.colla.text.Disk;
import org.colla.text.Finding;
import org.colla.text.Source;
import org.jspecify.annotations.Nullable;

/** Checks a text from a page, saves it and has it played. It handles one edit at a time. */
final class ScoreEditor {
  static final String FAULTY = "faulty";
  private static final int LONGEST_GUEST_TEXT = 64 << 10;
  private static final int MOST_FAULTS = 50;

  /** These could pass for another encoding, or for line ends that the author can't see. */
  private static final Pattern UNWRITABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFEFF&&[^\\n\\t]]");

  /**
   * @param base the version that its author began from
   */
  record Edit(String file, String base, String text, AccessControl.Role author) {}

  /**
   * @param outcome accepted, faulty, conflict or refused
   * @param current the file as it now is, after a success or a conflict
   */
  record Verdict(
      String file,
      String outcome,
      String cause,
      List<ShownFinding> faults,
      ScoreFolder.@Nullable File current) {
    static Verdict refused(Edit edit, String cause) {
      return new Verdict(edit.file(), "refused", cause, List.of(), null);
    }
  }

  private final Disk disk;
  private final Podium podium;
  private final Supplier<Program> program;

  ScoreEditor(Disk disk, Podium podium, Supplier<Program> program) {
    this.program = program;
    this.disk = disk;
    this.podium = podium;
  }

  Verdict submit(Edit edit) {
    Program playing = program.get();
    ScoreFolder folder = ScoreFolder.of(playing);
    // The name only picks among the score's files: it is never made into a path.
    Optional<Path> file =
        playing.files().stream()
            .filter(each -> folder.nameOf(each).equals(edit.file()) && folder.holds(each))
            .findFirst();
    if (file.isEmpty()) {
      return Verdict.refused(edit, "that is no file of the score, in the score's folder");
    }
    try {
      Source saved = Source.decode(file.get().toString(), disk.read(file.get()));
      ScoreFolder.File current = folder.file(saved);
      if (!current.version().equals(edit.base())) {
        String cause = "someone else has changed this file since you began";
        return new Verdict(edit.file(), "conflict", cause, List.of(), current);
      }
      String objection = objection(edit, saved);
      return objection != null ? Verdict.refused(edit, objection) : play(playing, file.get(), edit);
    } catch (IOException e) {
      return Verdict.refused(edit, "can't save " + edit.file() + ": " + e.getMessage());
    }
  }

  private static @Nullable String objection(Edit edit, Source saved) {
    String text = edit.text();
    int marker = saved.guestsFrom();
    if (edit.author() == AccessControl.Role.GUEST) {
      if (marker < 0) {
        return "this file is not open to guests";
      } else if (!(text + "\n").startsWith(saved.text().substring(0, marker) + "\n")) {
        return "a guest edits only what lies below the line \"" + Source.GUESTS + "\"";
      } else if (text.length() - marker > LONGEST_GUEST_TEXT) {
        return "the guests' part of a file holds at most " + LONGEST_GUEST_TEXT + " characters";
      }
    }
    boolean plain =
        !UNWRITABLE
                .matcher(text.substring(edit.author() == AccessControl.Role.GUEST ? marker : 0))
                .find()
            && Source.decode("", text.getBytes(StandardCharsets.UTF_8)).text().equals(text);
    return plain ? null : "this text holds control characters";
  }

  private Verdict play(Program playing, Path file, Edit edit) throws IOException {
    ScoreFolder folder = ScoreFolder.of(playing);
    Revision revision = Revision.read(playing, overlay(playing, file, edit.text()));
    List<ShownFinding> faults =
        revision.findings().stream()
            .filter(finding -> finding.severity() != Finding.Severity.NOTE)
            .sorted(Comparator.comparing(finding -> !finding.isError()))
            .limit(MOST_FAULTS)
            .map(finding -> ShownFinding.of(finding, folder))
            .toList();
    if (revision.program().isEmpty()) {
      return new Verdict(edit.file(), FAULTY, "the music is unchanged", faults, null);
    }
    save(file.toRealPath(), edit.text());
    podium.receive(revision.message());
    ScoreFolder.File current = folder.file(new Source(file.toString(), edit.text()));
    return new Verdict(edit.file(), "accepted", "", faults, current);
  }

  /**
   * The disk as it would be after the edit. Outside the folder, it offers only the files that the
   * score reads already.
   */
  private Disk overlay(Program playing, Path edited, String text) {
    ScoreFolder folder = ScoreFolder.of(playing);
    return new Disk() {
      @Override
      public byte[] read(Path file) throws IOException {
        if (!playing.files().contains(file) && !folder.holds(file)) {
          throw new IOException("there is no such file in the score's folder");
        }
        boolean same = Files.isSameFile(file, edited);
        return same ? text.getBytes(StandardCharsets.UTF_8) : disk.read(file);
      }

      @Override
      public List<String> list(Path inside) throws IOException {
        return folder.holds(inside) ? disk.list(inside) : List.of();
      }
    };
  }

  /** Saves by a rename, so that a crash leaves the old text or the new one, never half of it. */
  private static void save(Path file, String text) throws IOException {
    if (!Files.isWritable(file)) {
      throw new IOException("it is read-only");
    }
    Path draft = Files.createTempFile(file.resolveSibling(""), ".colla", ".draft");
    try {
      // The copy brings the file's permissions.
      Files.copy(
          file, draft, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.COPY_ATTRIBUTES);
      Files.writeString(draft, text);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
