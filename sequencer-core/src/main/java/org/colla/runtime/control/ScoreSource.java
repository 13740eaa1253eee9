package org.colla.runtime.control;

import java.nio.file.Path;
import org.colla.message.Message;
import org.colla.runtime.machine.CompiledScore;
import org.colla.runtime.reload.ScoreDiff;

/**
 * Gives the transport another score, or a later version of the same. Each throws a fault if the
 * text has an error.
 */
public interface ScoreSource {
  CompiledScore load(Path file);

  ScoreDiff revise(Message reload);
}
