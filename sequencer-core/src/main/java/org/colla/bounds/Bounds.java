package org.colla.bounds;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.colla.text.Finding;
import org.colla.time.Seconds;
import org.colla.tree.Name;
import org.colla.tree.Piece;

/**
 * When each box can start and end, in seconds at the written tempo.
 *
 * @param boxes timelines included, in the order of the text within each
 * @param mostAtOnce no more boxes ever run together; empty if the score decides as it plays when a
 *     timeline starts
 */
public record Bounds(List<Dates> boxes, List<Remark> remarks, OptionalInt mostAtOnce) {
  /** From one date to another, both included. The latest may be {@link Seconds#NEVER}. */
  public record Between(Seconds earliest, Seconds latest) {}

  /**
   * The bounds of one box, both empty if it can never start.
   *
   * @param depth 0 for a timeline
   */
  public record Dates(Name name, int depth, Optional<Between> start, Optional<Between> end) {}

  /** Something proved, with a word for its kind. */
  public record Remark(String kind, Finding finding) {}

  /** For a piece that was read with no error. */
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
