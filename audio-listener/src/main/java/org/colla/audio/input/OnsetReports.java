package org.colla.audio.input;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.colla.audio.AudioFollower;
import org.colla.audio.Onset;
import org.colla.kernel.Stamps;
import org.colla.message.Atom;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.protocol.ControlCommand;
import org.colla.score.Score;
import org.colla.time.Seconds;

/** Turns what the listener hears into reports. */
public final class OnsetReports {
  private static final int BLOCK = 1024;

  private OnsetReports() {}

  /** Follows a stream to its end, as fast as it can be read. Dates count from its first sample. */
  public static void follow(AudioStream sound, Score score, Consumer<Input> reports)
      throws IOException {
    AudioFollower follower =
        new AudioFollower(
            score,
            sound.sampleRate(),
            onset ->
                reports.accept(new Input(Stamps.nearest(onset.date()), of(onset, Seconds.ZERO))));
    float[] block = new float[BLOCK];
    for (int count = sound.read(block); count >= 0; count = sound.read(block)) {
      follower.hear(block, 0, count);
    }
  }

  /** The report of an onset, for sending this long after the onset's date. */
  static Message of(Onset onset, Seconds delay) {
    return ControlCommand.ONSET.message(
        List.of(
            new Atom.Int(onset.event()),
            new Atom.Real(Stamps.nearest(onset.ago().plus(delay)).value()),
            new Atom.Real(Math.rint(onset.confidence() * 1000) / 1000)));
  }
}
