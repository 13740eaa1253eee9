package org.colla.runtime;

import java.nio.file.Path;
import org.colla.message.Message;

/**
 * Gives the transport another score, or a later version of the same. Each throws a fault if the
 * text has an error.
 */
interface ScoreSource {
  CompiledScore load(Path file);

  ScoreDiff revise(Message reload);
}
