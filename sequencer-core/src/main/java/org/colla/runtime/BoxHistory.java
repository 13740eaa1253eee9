package org.colla.runtime;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.colla.message.Message;
import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/**
 * What has become of one box of a timeline. It outlasts the box, so that a page can still draw it.
 */
final class BoxHistory {
  /** Played text may name a new timeline at every beat. */
  private static final int TIMELINES_KEPT = 10_000;

  private final String name;
  private final Map<String, BoxHistory> children = new LinkedHashMap<>(0);
  private final Map<BoxBoundary, Snapshot.Window> open = new LinkedHashMap<>(0);
  private @Nullable Seconds started;
  private @Nullable Seconds ended;
  private int passes;

  BoxHistory(String name) {
    this.name = name;
  }

  /** A new one, in the place of any earlier one of that name. */
  BoxHistory child(String childName) {
    BoxHistory child = new BoxHistory(childName);
    children.put(childName, child);
    if (name.isEmpty() && children.size() > TIMELINES_KEPT) {
      children.remove(children.keySet().iterator().next());
    }
    return child;
  }

  void start(Seconds now) {
    started = now;
    passes++;
  }

  void end(Seconds now) {
    ended = now;
  }

  void open(BoxBoundary boundary, boolean starts, Message trigger) {
    open.put(boundary, new Snapshot.Window(starts, trigger));
  }

  void close(BoxBoundary boundary) {
    open.remove(boundary);
  }

  /** Adds its descendants, each before its own, until there are so many. */
  void gather(String path, List<Snapshot.Box> boxes, int most) {
    for (BoxHistory child : children.values()) {
      if (boxes.size() >= most) {
        return;
      }
      String own = path + "/" + child.name;
      boxes.add(
          new Snapshot.Box(
              own, child.started, child.ended, child.passes, List.copyOf(child.open.values())));
      child.gather(own, boxes, most);
    }
  }
}
