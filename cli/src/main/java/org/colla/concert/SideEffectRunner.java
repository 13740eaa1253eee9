package org.colla.concert;

import java.time.Duration;
import org.colla.concert.threads.Observer;
import org.colla.concert.threads.WorkerThread;
import org.colla.files.SideEffects;
import org.colla.kernel.Moment;
import org.colla.message.Output;
import org.colla.osc.Warnings;

/** Writes a score's files and starts its programs, away from the real-time thread. */
final class SideEffectRunner implements Observer {
  private final SideEffects sideEffects;
  private final Warnings warnings;
  private final WorkerThread worker = new WorkerThread("effects", 1 << 16);
  private boolean warned;

  SideEffectRunner(SideEffects sideEffects, Warnings warnings) {
    this.sideEffects = sideEffects;
    this.warnings = warnings;
    worker.start();
  }

  @Override
  public void hear(Moment moment) {
    for (Output output : moment.outputs()) {
      if (SideEffects.handles(output)
          && !worker.post(() -> sideEffects.carryOut(output))
          && !warned) {
        warned = true;
        warnings.warn("the score writes faster than the disk does; some of its text is lost");
      }
    }
  }

  @Override
  public void close() {
    if (!worker.close(Duration.ofSeconds(5))) {
      warnings.warn("the score's files are incomplete: the disk does not answer");
    }
  }
}
