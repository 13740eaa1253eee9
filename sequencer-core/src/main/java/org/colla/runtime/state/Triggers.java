package org.colla.runtime.state;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.colla.runtime.base.Hints;
import org.colla.value.Value;
import org.colla.value.Values;

/** Tracks which triggers have an open window, and explains why any other is ignored. */
public final class Triggers {

  /** Begins the key of a named trigger. The key of an OSC trigger begins with its address. */
  public static final String NAMED = " ";

  private final Map<String, Set<Runnable>> open = new HashMap<>();

  /** The box that last stopped listening for each trigger. */
  private final Map<String, String> past = new HashMap<>();

  public static String keyOf(String name) {
    return NAMED + name;
  }

  public static String keyOf(String address, List<Value> arguments) {
    StringBuilder key = new StringBuilder(address);
    for (Value argument : arguments) {
      key.append(' ')
          .append(Values.isNumber(argument) ? word(argument) : '"' + word(argument) + '"');
    }
    return key.toString();
  }

  /** Spells a value for a key. Pure Data sends only float32, so 3.0 is 3 and 0.1 is rounded. */
  public static String word(Value value) {
    if (value instanceof Value.Real real) {
      boolean whole = real.value() == Math.rint(real.value());
      return whole ? Long.toString((long) real.value()) : Float.toString((float) real.value());
    }
    return Values.text(value);
  }

  /** Opens a box's window, and returns the action that closes it. */
  public Runnable open(String key, String box, Runnable fire) {
    Set<Runnable> windows = open.computeIfAbsent(key, unused -> new LinkedHashSet<>());
    windows.add(fire);
    return () -> {
      windows.remove(fire);
      past.put(key, box);
    };
  }

  /** The callbacks of the windows that are open for any of these keys. */
  public List<Runnable> listening(List<String> keys) {
    List<Runnable> windows = new ArrayList<>();
    keys.forEach(key -> windows.addAll(open.getOrDefault(key, Set.of())));
    return windows;
  }

  /** Explains why no window is open for a key. {@code firstBox} is the first box that uses it. */
  public String whyClosed(String key, String firstBox) {
    String last = past.get(key);
    return last != null
        ? "the window of box " + Hints.quoted(last) + " has closed, and no other is open"
        : "the window of box " + Hints.quoted(firstBox) + " has not opened";
  }
}
