package org.colla.value;

import java.util.NavigableMap;
import java.util.TreeMap;

/** The language's map, mutable and shared by reference. Its pairs are in the order of its keys. */
public final class Dictionary extends Container implements Value {
  private final NavigableMap<Value, Value> entries = new TreeMap<>(Values::compare);

  public NavigableMap<Value, Value> entries() {
    return entries;
  }

  /** The value at a key, or undef if the key is missing. */
  public Value get(Value key) {
    return entries.getOrDefault(key, UNDEF);
  }

  public boolean has(Value key) {
    return entries.containsKey(key);
  }

  public void put(Value key, Value value) {
    if (entries.size() >= Values.MAX_SIZE && !has(key)) {
      Values.fit(entries.size() + 1L);
    }
    // The key is copied, since changing it later would break the map's order.
    entries.put(Values.copy(key), value);
  }
}
