package org.colla.runtime;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.colla.message.Message;
import org.colla.runtime.base.RackPlan;
import org.colla.runtime.compile.ScoreCompiler;
import org.colla.runtime.machine.CompiledScore;
import org.colla.runtime.machine.Symbols;
import org.colla.runtime.output.ScoreFiles;
import org.colla.runtime.reload.ReloadMessage;
import org.colla.score.Score;
import org.colla.syntax.ScoreReader;
import org.colla.text.Disk;
import org.colla.text.Disks;
import org.colla.text.Finding;
import org.colla.text.Source;

/** A score that has been read and compiled. It is immutable, so engines may share it. */
public final class Program {
  /**
   * The result of reading a score.
   *
   * @param findings every fault, warning and note, in the order of the text
   * @param program empty if any finding is an error
   */
  public record Reading(int events, List<Finding> findings, Optional<Program> program) {}

  final CompiledScore compiled;
  private final Map<Path, String> texts;

  private Program(CompiledScore compiled, Map<Path, String> texts) {
    this.compiled = compiled;
    this.texts = texts;
  }

  /**
   * Reads a score, with the files that it inserts.
   *
   * @throws IOException if the file itself cannot be read
   */
  public static Reading read(Path file, Disk disk) throws IOException {
    return read(file, disk, new LinkedHashMap<>());
  }

  /**
   * Reads a score from a message that {@link #texts} returned earlier.
   *
   * @throws IOException if the message does not hold names and texts
   */
  public static Reading read(Path file, Message texts, Disk disk) throws IOException {
    return read(file, ReloadMessage.disk(file, texts, disk));
  }

  /** Reads a score, and puts the text of each file that is read into {@code texts}. */
  static Reading read(Path file, Disk disk, Map<Path, String> texts) throws IOException {
    Disk keeping =
        Disks.withFiles(
            disk,
            each -> {
              byte[] bytes = disk.read(each, ScoreReader.LARGEST_MB);
              texts.put(each, Source.decode(each.toString(), bytes).text());
              return bytes;
            });
    ScoreReader.Parsed parsed = ScoreReader.read(file, keeping);
    Score score = parsed.piece().score();
    ScoreCompiler compiler =
        new ScoreCompiler(score, ScoreFiles.folderOf(file), disk, new Symbols());
    compiler.symbols.macros = parsed.macros();
    boolean hasGuests = false;
    for (Source source : sourcesOf(texts)) {
      hasGuests |= source.guestsFrom() >= 0;
    }
    Program program = new Program(compiler.score(file, parsed.piece(), hasGuests), texts);
    List<Finding> findings = compiler.checker.findings(parsed.findings());
    for (Finding finding : findings) {
      if (finding.isError()) {
        return new Reading(score.size(), findings, Optional.empty());
      }
    }
    return new Reading(score.size(), findings, Optional.of(program));
  }

  public Path file() {
    return compiled.file();
  }

  /** The score's own file, then those that it inserts. */
  public List<Path> files() {
    return List.copyOf(texts.keySet());
  }

  /** The name and the text of each of those files, as a {@code /colla/reload} holds them. */
  public Message texts() {
    return ReloadMessage.message(file(), texts);
  }

  public Score score() {
    return compiled.score();
  }

  /** Whether the score makes a server, a group or a track. */
  public boolean usesRack() {
    return compiled.symbols().rack != null;
  }

  /** The sound files that the score names for its rack. */
  public List<Path> sounds() {
    RackPlan rack = compiled.symbols().rack;
    return rack == null ? List.of() : rack.sounds().keySet().stream().map(Path::of).toList();
  }

  /** The text of each of the {@link #files}. */
  public List<Source> sources() {
    return sourcesOf(texts);
  }

  private static List<Source> sourcesOf(Map<Path, String> texts) {
    List<Source> sources = new ArrayList<>();
    for (Map.Entry<Path, String> text : texts.entrySet()) {
      sources.add(new Source(text.getKey().toString(), text.getValue()));
    }
    return sources;
  }

  /** The scores that this one may load by itself, so that they can be read before the concert. */
  public List<Path> sequels() {
    return List.copyOf(compiled.symbols().sequels);
  }
}
