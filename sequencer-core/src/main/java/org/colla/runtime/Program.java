package org.colla.runtime;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.colla.message.Message;
import org.colla.score.Event;
import org.colla.score.Score;
import org.colla.syntax.ScoreReader;
import org.colla.text.Disk;
import org.colla.text.Finding;
import org.colla.text.Source;
import org.colla.text.Span;
import org.colla.tree.Piece;
import org.colla.tree.Step;
import org.colla.value.Value;

/** A score that has been read and understood. It is immutable, so engines may share it. */
public final class Program {
  /**
   * What came of reading a score.
   *
   * @param findings every fault, warning and note, in the order of the text
   * @param program empty if any finding is an error
   */
  public record Reading(int events, List<Finding> findings, Optional<Program> program) {}

  final Symbols symbols;
  final CompiledBlock prelude;
  final List<CompiledBlock> reactions = new ArrayList<>();

  /** The global variables that are named after an event's label, and so hold its position. */
  final Map<String, Value> labelPositions = new LinkedHashMap<>();

  /** The variables that hold an event's jumps, by its number. */
  final Map<Integer, Slot> jumps = new HashMap<>();

  /** Where to point when a fault belongs to no action. */
  final Span top;

  private final Path file;
  private final Score score;
  private final Map<Path, String> texts;

  private Program(Path file, Map<Path, String> texts, Piece piece, ScoreCompiler compiler) {
    this.texts = texts;
    this.file = file;
    score = piece.score();
    symbols = compiler.symbols;
    for (Source source : sources()) {
      if (source.guestsFrom() >= 0 && !symbols.hasGuests) {
        GuestRules.judge(piece, compiler);
      }
    }
    top = new Span(new Source(file.toString(), ""), 0, 0, null);
    prelude = compiler.prelude(piece);
    for (List<Step> steps : piece.reactions()) {
      reactions.add(
          steps.isEmpty()
              ? CompiledBlock.EMPTY
              : new CompiledBlock(Locals.NONE, CompiledBlock.steps(steps, compiler)));
    }
    piece.jumps().forEach((event, where) -> jumps.put(event, compiler.scopes.read(where)));
    for (String name : symbols.globals) {
      Optional<Event> event = score.labelled(name.substring(1));
      if (event.isPresent() && !Scopes.isReadOnly(name)) {
        labelPositions.put(name, Value.of(event.get().date().value()));
      }
    }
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
   * Reads a score from the {@link #texts} that it once had.
   *
   * @throws IOException if the message does not hold names and texts
   */
  public static Reading read(Path file, Message texts, Disk disk) throws IOException {
    return read(file, ReloadMessage.disk(file, texts, disk));
  }

  /**
   * @param texts is given the text of each file that is read
   */
  static Reading read(Path file, Disk disk, Map<Path, String> texts) throws IOException {
    ScoreReader.Parsed parsed =
        ScoreReader.read(
            file,
            new Disk() {
              @Override
              public byte[] read(Path each) throws IOException {
                byte[] bytes = disk.read(each, ScoreReader.LARGEST_MB);
                texts.put(each, Source.decode(each.toString(), bytes).text());
                return bytes;
              }

              @Override
              public List<String> list(Path folder) throws IOException {
                return disk.list(folder);
              }
            });
    ScoreCompiler compiler =
        new ScoreCompiler(parsed.piece().score(), folderOf(file), disk, new Symbols());
    compiler.symbols.macros = parsed.macros();
    Program program = new Program(file, texts, parsed.piece(), compiler);
    List<Finding> findings = compiler.checker.findings(parsed.findings());
    for (Finding finding : findings) {
      if (finding.isError()) {
        return new Reading(program.score.size(), findings, Optional.empty());
      }
    }
    return new Reading(program.score.size(), findings, Optional.of(program));
  }

  public Path file() {
    return file;
  }

  /** Its own file, then those that it inserts. */
  public List<Path> files() {
    return List.copyOf(texts.keySet());
  }

  /** The name and the text of each of those files, as a {@code /colla/reload} holds them. */
  public Message texts() {
    return ReloadMessage.message(file, texts);
  }

  public Score score() {
    return score;
  }

  /** Whether it makes a server, a group or a track. */
  public boolean usesRack() {
    return symbols.rack != null;
  }

  /** The sound files that it names for its rack. */
  public List<Path> sounds() {
    RackCompiler.Plan rack = symbols.rack;
    return rack == null ? List.of() : rack.sounds().keySet().stream().map(Path::of).toList();
  }

  /** The text of each of its {@link #files}. */
  public List<Source> sources() {
    List<Source> sources = new ArrayList<>();
    for (Map.Entry<Path, String> text : texts.entrySet()) {
      sources.add(new Source(text.getKey().toString(), text.getValue()));
    }
    return sources;
  }

  /** The scores that this one may load by itself, so that they can be read before the concert. */
  public List<Path> sequels() {
    return List.copyOf(symbols.sequels);
  }

  static Path folderOf(Path file) {
    Path folder = file.getParent();
    return folder == null ? Path.of("") : folder;
  }
}
