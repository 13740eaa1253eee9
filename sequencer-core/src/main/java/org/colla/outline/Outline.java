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
 * A score's actions, dated for a perfect musician. A computed delay counts as zero.
 *
 * @param marks the atomic actions that stand directly under the events, or above the first
 * @param strips the compound actions, such as groups, loops and curves, in the order of the text
 */
public record Outline(List<Mark> marks, List<Strip> strips, List<Plan> timelines) {
  /** An action that takes no time. */
  public record Mark(Beats date, Span span) {}

  /** A curve's breakpoint. */
  public record Point(Beats date, double value) {}

  /**
   * An action that lasts.
   *
   * @param name its label, or else the first process that it calls, or else empty
   * @param end infinite if nothing written ends it
   * @param period a loop's period, or else zero; a loop's marks are those of its first turn
   * @param lines a curve's breakpoints, for each variable whose values are literals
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

  /** Parses the program's texts again, so that programs need not keep their syntax trees. */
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
