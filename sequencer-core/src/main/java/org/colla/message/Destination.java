package org.colla.message;

/** Where a message goes: an {@code oscsend} or {@code osc_client} of the score, or {@link #OUT}. */
public record Destination(String name, String host, int port) {
  /** The plain receivers, whose host and port the score does not know. */
  public static final Destination OUT = new Destination("out", "", 0);

  /** The notes of {@code colla::note}, as {@code /note PITCH VELOCITY CHANNEL}. */
  public static final Destination MIDI = new Destination("midi", "", 0);

  /** The key that identifies its replies. It includes the port, as actors may share a name. */
  public String client() {
    return name + ":" + port;
  }
}
