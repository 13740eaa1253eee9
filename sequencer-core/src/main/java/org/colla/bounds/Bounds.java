package org.colla.bounds;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.colla.text.Finding;
import org.colla.time.Seconds;
import org.colla.tree.Name;
import org.colla.tree.Piece;

/**
 * The earliest and latest dates of each box, in seconds at the written tempo.
 *
 * @param boxes every timeline and its boxes, in the order of the text
 * @param mostAtOnce the most boxes that can run together; empty if a timeline's start is computed
 */
public record Bounds(List<Dates> boxes, List<Remark> remarks, OptionalInt mostAtOnce) {
  /** A range of dates, both included. The latest may be {@link Seconds#NEVER}. */
  public record Between(Seconds earliest, Seconds latest) {}

  /**
   * The bounds of one box, both empty if it can never start.
   *
   * @param depth 0 for a timeline
   */
  public record Dates(Name name, int depth, Optional<Between> start, Optional<Between> end) {}

  /** A finding about a box, with a keyword for its kind, such as {@code never-starts}. */
  public record Remark(String kind, Finding finding) {}

  /** Computes the bounds of a piece, which must have been read with no error. */
  public static Bounds of(Piece piece) {
    BoundsWalker walker = new BoundsWalker();
    boolean dated = new TimelineStarts(piece, walker).walkAll();
    int most =
        Math.min(
            ConcurrencyBound.overlapping(walker.boxes),
            ConcurrencyBound.allowedBy(piece.timelines()));
    return new Bounds(
        List.copyOf(walker.boxes),
        List.copyOf(walker.remarks),
        dated ? OptionalInt.of(most) : OptionalInt.empty());
  }
}
