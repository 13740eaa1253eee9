package org.colla.runtime;

import java.util.LinkedHashMap;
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

  /** An open interaction point, which starts the box or stops it. */
  record Window(boolean starts, Message trigger) {}

  final String name;
  final Map<String, BoxHistory> children = new LinkedHashMap<>(0);
  final Map<Object, Window> open = new LinkedHashMap<>(0);
  @Nullable Seconds started;
  @Nullable Seconds ended;
  int passes;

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

  void open(Object boundary, boolean starts, Message trigger) {
    open.put(boundary, new Window(starts, trigger));
  }

  void close(Object boundary) {
    open.remove(boundary);
  }
}
