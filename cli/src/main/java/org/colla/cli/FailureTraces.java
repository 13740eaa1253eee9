package org.colla.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.colla.cli.io.Terminal;
import org.colla.files.LocalDisk;
import org.colla.message.Input;
import org.colla.text.Finding;
import org.colla.trace.InputTrace;
import org.colla.verify.Verdict;

/** Saves the traces that reproduce what {@code verify} found, and words the replay commands. */
final class FailureTraces {
  /** By default, {@code simulate} stops this many seconds after the last input. */
  private static final double REPLAYED = 600;

  private final Path score;
  private final Path folder;
  private final Terminal terminal;
  private final Map<String, Integer> names = new HashMap<>();

  FailureTraces(Path score, Path folder, Terminal terminal) {
    this.score = score;
    this.folder = folder;
    this.terminal = terminal;
  }

  String command(Path file, Verdict.Witness witness) {
    List<Input> inputs = witness.inputs();
    double last = inputs.isEmpty() ? 0 : inputs.get(inputs.size() - 1).date().value();
    boolean late = witness.date().value() >= last + REPLAYED;
    return "colla simulate "
        + quoted(score)
        + " --in "
        + quoted(file)
        + (late ? " --until " + (long) (witness.date().value() + 1) : "");
  }

  private static String quoted(Path path) {
    String name = path.toString();
    return name.matches("[\\w./-]+") ? name : "'" + name.replace("'", "'\\''") + "'";
  }

  /** Returns the file, or warns and returns nothing if the file can't be written. */
  Optional<Path> save(Finding finding, Verdict.Witness witness) {
    String stem =
        String.valueOf(score.getFileName()).replaceFirst("\\.[^.]*$", "")
            + "-"
            + finding.span().line();
    int count = names.merge(stem, 1, Integer::sum);
    Path file = folder.resolve(stem + (count == 1 ? "" : "-" + count) + ".in");
    StringBuilder text =
        new StringBuilder(InputTrace.header(score.toString(), witness.seed(), List.of()));
    witness.inputs().forEach(input -> InputTrace.append(text, input));
    try {
      Files.createDirectories(folder);
      Files.writeString(file, text);
      return Optional.of(file);
    } catch (IOException e) {
      terminal.warn("can't write " + file + ": " + LocalDisk.causeOf(e));
      return Optional.empty();
    }
  }
}
