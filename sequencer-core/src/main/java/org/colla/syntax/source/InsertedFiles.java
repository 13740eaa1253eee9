package org.colla.syntax.source;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.colla.text.Disk;
import org.colla.text.Source;
import org.colla.text.Span;
import org.jspecify.annotations.Nullable;

/** Finds the files that a score inserts, and keeps any from inserting itself. */
final class InsertedFiles {
  private final Path top;
  private final Disk disk;
  private final FindingList findings;
  private final Deque<Path> open = new ArrayDeque<>();
  private final Set<Path> seen = new HashSet<>();
  private final Map<Path, Source> read = new HashMap<>();
  private final Map<Path, String> unreadable = new HashMap<>();
  private int count;

  InsertedFiles(Path top, Disk disk, FindingList findings) {
    this.top = top;
    this.disk = disk;
    this.findings = findings;
  }

  /**
   * Returns the file's text, to be followed by {@link #close}. Returns null if the file is wanted
   * only once and was inserted before.
   */
  @Nullable Source open(String name, boolean once, Span place) {
    if (++count > ReadLimits.INSERTS) {
      throw findings.giveUp(
          place, "a score may insert files at most " + ReadLimits.INSERTS + " times");
    }
    try {
      Path beside =
          (open.isEmpty() ? top.resolve(name) : open.getLast().resolveSibling(name)).normalize();
      for (Path file : List.of(beside, top.resolve(name).normalize())) {
        Source source = source(file, place);
        if (source != null) {
          return enter(file, source, once, place);
        }
      }
      Path last = beside.getFileName();
      String hint = last == null ? "" : findings.suggestion(last.toString(), siblingNames(beside));
      throw new SyntaxError(place, "there is no file \"" + beside + "\" to insert" + hint);
    } catch (InvalidPathException e) {
      throw new SyntaxError(
          place, FindingList.quoted(name) + " can't be the name of a file here: " + e.getReason());
    }
  }

  void close() {
    open.removeLast();
  }

  private @Nullable Source enter(Path file, Source source, boolean once, Span place) {
    boolean again = !seen.add(file);
    boolean cycle = open.contains(file) || isTheScore(file, place);
    if (once && (again || cycle)) {
      return null;
    }
    if (cycle) {
      throw new SyntaxError(
          place, "\"" + file + "\" would insert itself without end; use @insert_once");
    }
    open.addLast(file);
    return source;
  }

  private boolean isTheScore(Path file, Span place) {
    Span outermost = place;
    for (Span origin = place.origin(); origin != null; origin = origin.origin()) {
      outermost = origin;
    }
    String name = outermost.source().name();
    return name.endsWith(String.valueOf(file.getFileName()))
        && top.getFileSystem().getPath(name).normalize().equals(file);
  }

  /** Each file is read once, however often it is asked for. */
  private @Nullable Source source(Path file, Span place) {
    if (!read.containsKey(file) && !unreadable.containsKey(file)) {
      try {
        byte[] bytes = bytes(file);
        if (bytes != null) {
          read.put(file, Source.decode(file.toString(), bytes));
        }
      } catch (IOException e) {
        unreadable.put(file, String.valueOf(e.getMessage()));
      }
    }
    if (unreadable.containsKey(file)) {
      throw new SyntaxError(place, "\"" + file + "\" can't be read: " + unreadable.get(file));
    }
    return read.get(file);
  }

  private byte @Nullable [] bytes(Path file) throws IOException {
    try {
      return disk.read(file, ReadLimits.LARGEST_MB);
    } catch (NoSuchFileException e) {
      Path match = matchLoosely(file);
      return match == null ? null : disk.read(match, ReadLimits.LARGEST_MB);
    }
  }

  /** Finds a file as macOS would, ignoring case and accent form. Most scores come from a Mac. */
  private @Nullable Path matchLoosely(Path file) {
    Path name = file.getFileName();
    if (name == null) {
      return null;
    }
    Path folder = file.getParent();
    Path realFolder = folder == null ? null : matchLoosely(folder);
    Path near = realFolder == null ? file : realFolder.resolve(name);
    List<String> names = siblingNames(near);
    if (names.contains(name.toString())) {
      return near;
    }
    for (String other : names) {
      if (composed(other).equalsIgnoreCase(composed(name.toString()))) {
        return near.resolveSibling(other);
      }
    }
    return null;
  }

  private static String composed(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }

  private List<String> siblingNames(Path file) {
    try {
      return disk.list(file.resolveSibling(""));
    } catch (IOException e) {
      return List.of();
    }
  }
}
