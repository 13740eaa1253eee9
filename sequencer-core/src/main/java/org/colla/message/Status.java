package org.colla.message;

import org.colla.time.Beats;
import org.colla.time.Tempo;

/**
 * The state, position and tempo of a performance.
 *
 * @param event the number of the last event reached or passed; the one after it comes next
 * @param listening false while the score has turned following off, so that only cues move it
 */
public record Status(State state, int event, Beats position, Tempo tempo, boolean listening) {
  /** The state of the transport. */
  public enum State {
    /** Waits for a first report, at the top or after a {@code goto}. */
    ARMED,
    FOLLOWING,
    /** Plays on with no musician. */
    PLAYING,
    PAUSED,
    STOPPED
  }
}
