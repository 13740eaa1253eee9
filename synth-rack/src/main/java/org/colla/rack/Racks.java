package org.colla.rack;

import java.nio.file.Path;
import org.colla.sound.Catalogue;
import org.colla.sound.Workshop;
import org.colla.text.Disk;

/** Provides the run time with racks. */
public final class Racks implements Workshop {
  @Override
  public Catalogue catalogue(Path folder, Disk disk) {
    return new RackCatalogue(folder, disk);
  }
}
