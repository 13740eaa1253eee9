package org.colla.listener;

import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.colla.score.Event;
import org.colla.score.Pitch;
import org.colla.score.Score;

/**
 * Identifies the score of a recording, with four characters for each event's pitches and length.
 * That is enough to recognise another piece, and to find the same events again after an edit.
 */
public final class Fingerprint {
  /** After an edit, this many events in a row must agree for the match to go on from there. */
  private static final int ANCHOR = 4;

  private static final int FARTHEST = 64;
  private static final int WIDTH = 4;
  private static final Pattern FORM = Pattern.compile("[A-Za-z0-9_-]*");

  private final String text;

  private Fingerprint(String text) {
    this.text = text;
  }

  public static Fingerprint of(Score score) {
    StringBuilder text = new StringBuilder();
    for (Event event : score.events()) {
      long sum = Math.round(event.duration().value() * 960);
      for (List<Pitch> chord : event.chords()) {
        for (Pitch pitch : chord) {
          long mixed = (Math.round(pitch.midicents()) + 1) * 0x9E3779B97F4A7C15L;
          sum += mixed ^ (mixed >>> 29);
        }
      }
      long hash = sum * 0x9E3779B97F4A7C15L;
      byte[] bytes = {(byte) (hash >>> 56), (byte) (hash >>> 48), (byte) (hash >>> 40)};
      text.append(Base64.getUrlEncoder().encodeToString(bytes));
    }
    return new Fingerprint(text.toString());
  }

  /** Reads what {@link #toString} wrote; empty for anything else. */
  public static Optional<Fingerprint> parse(String text) {
    boolean whole = text.length() % WIDTH == 0 && FORM.matcher(text).matches();
    return whole ? Optional.of(new Fingerprint(text)) : Optional.empty();
  }

  int size() {
    return text.length() / WIDTH;
  }

  /**
   * For each event's number here, its number in an edited score, or 0 if it is not there.
   *
   * <p>Unlike {@link org.colla.text.ListDiff}, this finds a passage that was moved, and may match a
   * repeated one twice. The tempo of a recorded concert depends on these matches, so they must not
   * change.
   */
  int[] numbersIn(Fingerprint edited) {
    Map<String, TreeSet<Integer>> anchors = new HashMap<>();
    for (int i = 0; i + ANCHOR <= edited.size(); i++) {
      anchors.computeIfAbsent(edited.events(i, ANCHOR), run -> new TreeSet<>()).add(i);
    }
    int[] numbers = new int[size() + 1];
    int shift = 0;
    for (int i = 0; i < size(); i++) {
      if (!agrees(i, edited, i + shift) && i + ANCHOR <= size()) {
        TreeSet<Integer> places = anchors.get(events(i, ANCHOR));
        // A changed note leaves the events after it where they were.
        if (places != null
            && agreement(i + 1, edited, i + 1 + shift)
                < agreement(i + 1, edited, nearest(places, i + shift) + 1)) {
          shift = nearest(places, i + shift) - i;
        }
      }
      numbers[i + 1] = agrees(i, edited, i + shift) ? i + shift + 1 : 0;
    }
    return numbers;
  }

  private int agreement(int index, Fingerprint other, int otherIndex) {
    int length = 0;
    while (length < FARTHEST && agrees(index + length, other, otherIndex + length)) {
      length++;
    }
    return length;
  }

  private boolean agrees(int index, Fingerprint other, int otherIndex) {
    return text.regionMatches(index * WIDTH, other.text, otherIndex * WIDTH, WIDTH);
  }

  private String events(int first, int count) {
    return text.substring(first * WIDTH, (first + count) * WIDTH);
  }

  private static int nearest(NavigableSet<Integer> places, int wanted) {
    Integer below = places.floor(wanted);
    Integer above = places.ceiling(wanted);
    if (below == null || above == null) {
      return below == null ? places.first() : below;
    }
    return wanted - below < above - wanted ? below : above;
  }

  @Override
  public String toString() {
    return text;
  }
}
