package org.colla.files;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.colla.message.Output;
import org.colla.text.Finding;
import org.colla.text.Span;

/** Writes the files and starts the programs that a score asks for, as far as it is allowed. */
public final class SideEffects {
  /** What a score may do besides writing in its own folder. */
  public enum Permission {
    SIMULATION("simulate never does that"),
    NONE("that needs --allow-system"),
    SYSTEM("");

    private final String refusal;

    Permission(String refusal) {
      this.refusal = refusal;
    }
  }

  private static final int MOST_PROGRAMS = 64;

  private record Place(String file, int offset) {}

  private final Permission permission;
  private final Consumer<Finding> warnings;
  private final Set<Place> warned = new HashSet<>();
  private final List<Process> programs = new ArrayList<>();
  private Path folder;

  public SideEffects(Path score, Permission permission, Consumer<Finding> warnings) {
    this.folder = folderOf(score);
    this.permission = permission;
    this.warnings = warnings;
  }

  public static boolean handles(Output output) {
    return output instanceof Output.Write
        || output instanceof Output.Store
        || output instanceof Output.Execute
        || output instanceof Output.Loaded;
  }

  public void carryOut(Output output) {
    if (output instanceof Output.Write write) {
      write(write);
    } else if (output instanceof Output.Store store) {
      store(store);
    } else if (output instanceof Output.Execute execute) {
      execute(execute);
    } else if (output instanceof Output.Loaded loaded) {
      folder = folderOf(loaded.file());
    }
  }

  private void write(Output.Write write) {
    Path file = write.file();
    try {
      if (permission != Permission.SYSTEM && !isInFolder(file)) {
        warn(
            write.span(),
            file + " is not written: it is outside the score's folder, and " + permission.refusal);
      } else if (permission != Permission.SYSTEM
          && Files.exists(file)
          && !Files.isRegularFile(file)) {
        warn(write.span(), file + " is not written: it is not a plain file");
      } else {
        byte[] bytes = write.text().getBytes(StandardCharsets.UTF_8);
        Files.write(file, bytes, CREATE, write.append() ? APPEND : TRUNCATE_EXISTING);
      }
    } catch (IOException e) {
      warn(write.span(), "can't write " + file + ": " + LocalDisk.causeOf(e));
    }
  }

  private void store(Output.Store store) {
    Path file = store.file();
    try {
      Path presetFolder = folderOf(file);
      if (permission != Permission.SYSTEM && !isInFolder(presetFolder)) {
        warn(
            store.span(),
            file + " is not written: it is outside the score's folder, and " + permission.refusal);
        return;
      }
      if (!Files.isDirectory(presetFolder)) {
        Files.createDirectory(presetFolder);
      }
      Presets.replace(file, store.text());
    } catch (IOException e) {
      warn(store.span(), "can't write " + file + ": " + LocalDisk.causeOf(e));
    }
  }

  /** Follows links before judging. A broken link can't be judged, and throws. */
  private boolean isInFolder(Path file) throws IOException {
    Path known = Files.exists(file, LinkOption.NOFOLLOW_LINKS) ? file : folderOf(file);
    return known.toRealPath().startsWith(folder.toRealPath());
  }

  private void execute(Output.Execute execute) {
    programs.removeIf(program -> !program.isAlive());
    if (permission != Permission.SYSTEM) {
      warn(execute.span(), "this program is not started: " + permission.refusal);
    } else if (programs.size() >= MOST_PROGRAMS) {
      warn(execute.span(), "this program is not started: " + MOST_PROGRAMS + " are still running");
    } else {
      try {
        programs.add(start(execute.command()));
      } catch (IOException e) {
        warn(execute.span(), "can't start this program: " + e.getMessage());
      }
    }
  }

  private Process start(String command) throws IOException {
    boolean windows = System.getProperty("os.name", "").startsWith("Windows");
    Process program =
        new ProcessBuilder(windows ? List.of("cmd", "/c", command) : List.of("sh", "-c", command))
            .directory(folder.toFile())
            .redirectOutput(ProcessBuilder.Redirect.INHERIT)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    program.getOutputStream().close();
    return program;
  }

  private void warn(Span span, String cause) {
    if (warned.add(new Place(span.source().name(), span.offset()))) {
      warnings.accept(Finding.warning(span, cause));
    }
  }

  private static Path folderOf(Path file) {
    Path whole = file.toAbsolutePath();
    return Objects.requireNonNullElse(whole.getParent(), whole);
  }
}
