package org.colla.sound;

import java.util.List;
import org.colla.value.Value;

/** A server, a group, a track or a control, as the run time sees it. */
public interface Unit {
  /** The name of its constructor, such as {@code obj::track}. */
  String kind();

  String name();

  boolean has(String method);

  Value call(String method, List<Value> arguments);

  /** Called when the unit's part has ended. */
  void end();
}
