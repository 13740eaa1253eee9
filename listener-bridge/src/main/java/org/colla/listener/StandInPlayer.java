package org.colla.listener;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.colla.message.Atom;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.protocol.ControlCommand;
import org.colla.score.Event;
import org.colla.score.Pitch;
import org.colla.time.Seconds;

/** Plays one event for a stand-in: decides how long it takes, and what is sent. */
final class StandInPlayer {
  /** The tempo drifts back to the written one in about this many seconds. */
  private static final double PHRASE = 4;

  private static final double TRILL_NOTE = 0.09;
  private static final int LONGEST_TRILL = 2000;
  private static final int VELOCITY = 80;

  private final Manner manner;
  private final Random random;
  private double sway;

  StandInPlayer(Manner manner, long seed) {
    this.manner = manner;
    // Random gives nearly the same first draw for seeds that are close.
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  Seconds lengthOf(Event event) {
    double written = event.tempo().lengthOf(event.duration()).value();
    double length = written * StrictMath.exp(manner.rubato() * sway);
    double kept = StrictMath.exp(-written / PHRASE);
    sway = kept * sway + Math.sqrt(1 - kept * kept) * random.nextGaussian();
    return new Seconds(length);
  }

  boolean leavesOut(Event event) {
    return event.isRest() ? !manner.equals(Manner.PERFECT) : random.nextDouble() < manner.missed();
  }

  /** The inputs for an event, in order. The first is at the date given. */
  List<Input> play(Event event, Seconds date, Seconds length, boolean listening) {
    List<List<Pitch>> chords =
        event.chords().stream()
            .map(chord -> chord.stream().filter(pitch -> !pitch.tied()).toList())
            .filter(chord -> !chord.isEmpty())
            .toList();
    if (manner.wrong() == 0 || !listening || chords.isEmpty()) {
      return List.of(new Input(date, report(event, listening)));
    }
    int strokes = chords.size();
    if (event.kind() == Event.Kind.TRILL) {
      strokes = (int) Math.max(strokes, Math.min(LONGEST_TRILL, length.value() / TRILL_NOTE));
    }
    List<Input> notes = new ArrayList<>();
    double each = length.value() / strokes;
    for (int i = 0; i < strokes; i++) {
      List<Long> keys = chords.get(i % chords.size()).stream().map(this::playedKey).toList();
      Seconds down = date.plus(new Seconds(i * each));
      Seconds up = down.plus(new Seconds(0.9 * each));
      keys.forEach(key -> notes.add(note(down, key, VELOCITY)));
      keys.forEach(key -> notes.add(note(up, key, 0)));
    }
    return notes;
  }

  /** With rubato the report has no tempo, so that colla must estimate it as for a real player. */
  private Message report(Event event, boolean listening) {
    ControlCommand report = listening ? ControlCommand.EVENT : ControlCommand.CUE;
    Atom number = new Atom.Int(event.number());
    return event.has(Event.Mark.TEMPO_OFF) || manner.rubato() > 0
        ? report.message(number)
        : report.message(number, new Atom.Real(event.tempo().bpm()));
  }

  private long playedKey(Pitch pitch) {
    int slip = random.nextDouble() < manner.wrong() ? 1 + random.nextInt(2) : 0;
    return Math.max(0, Math.min(127, pitch.key() + (random.nextBoolean() ? slip : -slip)));
  }

  private static Input note(Seconds date, long key, int velocity) {
    return new Input(date, ControlCommand.NOTE.message(new Atom.Int(key), new Atom.Int(velocity)));
  }
}
