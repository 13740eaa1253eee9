package org.colla.concert.recording;

import org.colla.concert.threads.Observer;
import org.colla.kernel.Moment;
import org.colla.protocol.ControlCommand;
import org.colla.runtime.Program;
import org.colla.trace.InputTrace;
import org.jspecify.annotations.Nullable;

/**
 * Writes the text that the run began with into the recording, at the first reload. The files have
 * changed by then, so a replay could not start from them.
 */
public final class OriginalTextRecorder implements Observer {
  private final TraceWriter recording;
  private @Nullable Program first;

  public OriginalTextRecorder(@Nullable Program first, TraceWriter recording) {
    this.first = first;
    this.recording = recording;
  }

  @Override
  public void hear(Moment moment) {
    Program program = first;
    if (program != null
        && moment.cause() != null
        && ControlCommand.RELOAD.matches(moment.cause().message())) {
      first = null;
      recording.comment(() -> InputTrace.firstTextLine(program.texts()));
    }
  }
}
