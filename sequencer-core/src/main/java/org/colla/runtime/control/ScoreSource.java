package org.colla.runtime.control;

import java.nio.file.Path;
import org.colla.message.Message;
import org.colla.runtime.machine.CompiledScore;
import org.colla.runtime.reload.ScoreDiff;

/** Loads another score, or an edited version. Both methods throw a fault if it has an error. */
public interface ScoreSource {
  CompiledScore load(Path file);

  ScoreDiff revise(Message reload);
}
