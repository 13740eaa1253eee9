package org.colla.agenda;

import java.util.ArrayList;
import java.util.List;

/** A priority queue whose entries know their place in it, so that any can be moved or removed. */
final class Heap<T extends Heap.Entry> {
  /** An entry, ordered by key and then by serial. It is in one heap at a time. */
  abstract static class Entry {
    final long serial;
    double key;
    int index = -1;

    Entry(long serial) {
      this.serial = serial;
    }

    final boolean precedes(double otherKey, long otherSerial) {
      return key < otherKey || (key == otherKey && serial < otherSerial);
    }
  }

  private final List<T> entries = new ArrayList<>();

  boolean isEmpty() {
    return entries.isEmpty();
  }

  T first() {
    return entries.get(0);
  }

  boolean holds(T entry) {
    return entry.index >= 0 && entry.index < entries.size() && entries.get(entry.index) == entry;
  }

  /** Adds an entry, or moves it if it is here already. */
  void put(T entry, double key) {
    entry.key = key;
    if (entry.index < 0) {
      entry.index = entries.size();
      entries.add(entry);
    }
    settle(entry, entry.index);
  }

  void remove(T entry) {
    T last = entries.remove(entries.size() - 1);
    if (last != entry) {
      settle(last, entry.index);
    }
    entry.index = -1;
  }

  private void settle(T entry, int from) {
    int at = from;
    while (at > 0 && precedes(entry, entries.get((at - 1) / 2))) {
      place(entries.get((at - 1) / 2), at);
      at = (at - 1) / 2;
    }
    for (int child = 2 * at + 1; at >= from && child < entries.size(); child = 2 * at + 1) {
      if (child + 1 < entries.size() && precedes(entries.get(child + 1), entries.get(child))) {
        child++;
      }
      if (!precedes(entries.get(child), entry)) {
        break;
      }
      place(entries.get(child), at);
      at = child;
    }
    place(entry, at);
  }

  private static boolean precedes(Entry a, Entry b) {
    return a.precedes(b.key, b.serial);
  }

  private void place(T entry, int index) {
    entries.set(index, entry);
    entry.index = index;
  }
}
