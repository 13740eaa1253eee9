package org.colla.runtime.base;

import org.colla.sound.Rack;
import org.colla.value.Dictionary;

/** Gives a run the rack, which outlasts every start, goto and load. */
public interface RackHost {
  /** Makes the rack if this is its first use. The score must have one. */
  Rack open();

  /** Whether a map is one that the rack maintains, such as {@code $tracks}. */
  boolean keeps(Dictionary map);
}
