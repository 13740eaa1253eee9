package org.colla.sound;

import java.nio.file.Path;
import org.colla.text.Disk;

/** The service that the run time loads to get a rack's catalogue. */
public interface Workshop {
  /** Reads the SynthDefs and the presets that lie beside a score. */
  Catalogue catalogue(Path folder, Disk disk);
}
