package org.colla.score;

import java.util.List;
import java.util.Set;
import org.colla.text.Span;
import org.colla.time.Beats;
import org.colla.time.Tempo;

/**
 * One thing that the musician plays.
 *
 * @param number counted from 1, rests and grace notes included
 * @param chords one for a note or a chord, several for a trill or a glissando, none for a rest
 * @param date the exact sum of the durations before it
 * @param tempo the written tempo in force
 * @param jumps the numbers of the events that {@code @jump} lets the player go to from here
 */
public record Event(
    int number,
    Kind kind,
    List<List<Pitch>> chords,
    Beats date,
    Beats duration,
    Tempo tempo,
    Set<Mark> marks,
    List<String> labels,
    List<Integer> jumps,
    Span span) {

  /** The event's keyword. A {@code CUE} is written {@code EVENT}, and has nothing to hear. */
  public enum Kind {
    NOTE,
    CHORD,
    TRILL,
    MULTI,
    REST,
    CUE
  }

  /** An attribute of an event, or a directive that stands before it. */
  public enum Mark {
    /** A {@code BPM} stands before it. */
    NEW_TEMPO,
    /** That {@code BPM} scales the player's tempo and does not replace it. */
    MODULATE,
    /** It lies between {@code tempo off} and {@code tempo on}. */
    TEMPO_OFF,
    FERMATA,
    PIZZ,
    STACCATO,
    HOOK,
    NOSYNC
  }

  public boolean has(Mark mark) {
    return marks.contains(mark);
  }

  public boolean isRest() {
    return kind == Kind.REST;
  }
}
