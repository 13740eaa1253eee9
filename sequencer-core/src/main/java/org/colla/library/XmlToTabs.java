package org.colla.library;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import org.colla.formats.TextCursor;
import org.colla.formats.XmlReader;
import org.colla.value.Dictionary;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.colla.value.Walk;

/** Turns XML into nested tabs. */
final class XmlToTabs implements XmlReader.Handler {
  /** The content of each element that is open, the innermost first. */
  private final Deque<Tab> contents = new ArrayDeque<>();

  private final Walk walk = new Walk();

  /** The root element, or a tab of them where a file has several. */
  static Value read(String text) {
    XmlToTabs tabs = new XmlToTabs();
    Tab roots = Tab.of();
    tabs.contents.push(roots);
    new XmlReader(new TextCursor(text, 0), false, tabs).read();
    return roots.size() == 1 ? roots.get(0) : roots;
  }

  @Override
  public void open(String name, Map<String, String> attributes, int tagEnd) {
    walk.enter(4);
    Dictionary map = new Dictionary();
    attributes.forEach((key, value) -> map.put(Value.of(key), Value.of(value)));
    Tab content = Tab.of();
    contents.element().add(Tab.of(Value.of(name), map, content));
    contents.push(content);
  }

  @Override
  public void text(String text, boolean literal) {
    if (literal) {
      contents.element().add(Value.of(text));
    } else if (!text.isBlank()) {
      contents.element().add(ValueParser.number(text.strip()).orElse(Value.of(text)));
    }
  }

  @Override
  public void close() {
    contents.pop();
    walk.leave();
  }
}
