package org.colla.listener.tempo;

import org.colla.score.Event;
import org.colla.score.Pitch;

/**
 * The notes that are struck at an event, in summary.
 *
 * @param pitches a hash of all their keys
 */
record Chord(int size, int bass, int top, long pitches) {
  static Chord of(Event event) {
    int size = 0;
    int bass = 0;
    int top = 0;
    long pitches = 0;
    if (!event.chords().isEmpty()) {
      for (Pitch pitch : event.chords().get(0)) {
        if (!pitch.tied()) {
          bass = size == 0 ? pitch.key() : Math.min(bass, pitch.key());
          top = Math.max(top, pitch.key());
          pitches += OnsetFeatures.hash(pitch.key());
          size++;
        }
      }
    }
    return new Chord(Math.max(1, size), bass, top, pitches);
  }
}
