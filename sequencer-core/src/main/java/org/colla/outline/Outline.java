package org.colla.outline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.colla.runtime.Program;
import org.colla.syntax.ScoreReader;
import org.colla.text.Disk;
import org.colla.text.Disks;
import org.colla.text.Source;
import org.colla.text.Span;
import org.colla.time.Beats;

/**
 * Where a perfect musician would meet the actions of a score. A computed delay counts as none.
 *
 * @param marks the actions that stand directly under the events, or above the first
 * @param strips the groups, loops, curves and their kin, in the order of the text
 */
public record Outline(List<Mark> marks, List<Strip> strips, List<Plan> timelines) {
  /** An action that takes no time. */
  public record Mark(Beats date, Span span) {}

  /** A curve's breakpoint. */
  public record Point(Beats date, double value) {}

  /**
   * An action that lasts.
   *
   * @param name its label; without one, the first process that it calls, or nothing
   * @param end infinite where nothing written ends it
   * @param period of a loop, whose marks are those of its first turn; zero for any other
   * @param lines of a curve, one for each variable whose points are written out
   */
  public record Strip(
      String kind,
      String name,
      Beats start,
      Beats end,
      Beats period,
      List<Mark> marks,
      List<List<Point>> lines,
      Span span) {}

  /** It parses the program's texts again, so that a program that nobody draws keeps no tree. */
  public static Outline of(Program program) {
    List<Source> sources = program.sources();
    Disk texts =
        Disks.inMemory(
            file -> {
              int index = program.files().indexOf(file);
              return index < 0 ? null : sources.get(index).text();
            });
    try {
      return new OutlineBuilder(ScoreReader.read(program.file(), texts).piece()).outline();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
