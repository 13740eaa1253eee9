package org.colla.library;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import org.colla.value.Dictionary;
import org.colla.value.Nim;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.colla.value.Values;

/** Functions that change their first argument, and give it back. */
final class Tabs {
  /** Moving items along a tab is this many times cheaper than a step of the score. */
  private static final int MOVES_PER_STEP = 64;

  private Tabs() {}

  static void declare(FunctionChapter.Declarations f) {
    f.add(
        "push_back(tab, value, more?...)",
        "Adds an item at the end. For a NIM, the arguments are a segment: `start?, length, end, type?`.",
        Tabs::pushBack);
    f.add(
        "push_front(tab, value, more?...)",
        "Adds an item at the front. For a NIM, the arguments are a segment: `start, length, end?, type?`.",
        Tabs::pushFront);
    f.add(
        "insert(tab, index, value)",
        "Adds an item after the index, or at the nearer end if the index is out of range. For a map, the index is a key.",
        Tabs::insert);
    f.add(
        "remove(tab, index)",
        "Removes the item at the index, if there is one. For a map, the index is a key.",
        Tabs::remove);
    f.add("clear(tab)", "Empties a tab or a map.", Tabs::clear);
    f.add("resize(tab, size)", "Cuts a tab to the size, or pads it with undef.", Tabs::resize);
    f.add("remove_duplicate(tab)", "Keeps only the first of equal items.", Tabs::removeDuplicates);
    f.add(
        "sort(tab, before?)",
        "Sorts in ascending order, or by a function that says whether one item goes before another.",
        Tabs::sort);
  }

  private static Value pushBack(Call call) {
    if (call.get(0) instanceof Nim nim) {
      return Nims.pushBack(call, nim);
    }
    return insertAt(call, Long.MAX_VALUE, onlyItem(call));
  }

  private static Value pushFront(Call call) {
    if (call.get(0) instanceof Nim nim) {
      return Nims.pushFront(call, nim);
    }
    return insertAt(call, 0, onlyItem(call));
  }

  private static Value onlyItem(Call call) {
    if (call.count() > 2) {
      throw call.wrong(0, "a NIM, with that many arguments,");
    }
    return call.get(1);
  }

  private static Value insert(Call call) {
    if (call.get(0) instanceof Dictionary map) {
      call.put(map, call.get(1), call.get(2));
      return map;
    }
    return insertAt(call, Math.min(call.integer(1), Values.MAX_SIZE) + 1, call.get(2));
  }

  private static Value insertAt(Call call, long index, Value item) {
    List<Value> items = changeable(call);
    int place = (int) Math.max(0, Math.min(index, items.size()));
    Values.fit(items.size() + 1L);
    call.spend((items.size() - place) / MOVES_PER_STEP);
    items.add(place, item);
    return changed(call, items);
  }

  private static Value remove(Call call) {
    if (call.get(0) instanceof Dictionary map) {
      map.entries().remove(call.deep(1));
      return map;
    }
    List<Value> items = changeable(call);
    long index = call.integer(1);
    if (index >= 0 && index < items.size()) {
      call.spend((items.size() - index) / MOVES_PER_STEP);
      items.remove((int) index);
    }
    return changed(call, items);
  }

  /** A tab's own items, so that adding one does not copy them all. */
  private static List<Value> changeable(Call call) {
    return call.get(0) instanceof Tab tab ? tab.items() : call.items(0);
  }

  private static Value changed(Call call, List<Value> items) {
    return call.get(0) instanceof Tab tab ? tab : call.sameKindAs(0, items);
  }

  private static Value clear(Call call) {
    if (call.get(0) instanceof Dictionary map) {
      map.entries().clear();
      return map;
    }
    return call.replaceItems(0, call.items(0).subList(0, 0));
  }

  private static Value resize(Call call) {
    Tab tab = call.tab(0);
    return call.replaceItems(
        0, Lists.numbered(call.size(1), i -> i < tab.size() ? tab.get(i) : Value.UNDEF).items());
  }

  private static Value removeDuplicates(Call call) {
    Set<Value> seen = new TreeSet<>(call::compare);
    List<Value> items = call.items(0);
    items.removeIf(item -> !seen.add(item));
    return call.replaceItems(0, items);
  }

  private static Value sort(Call call) {
    BiPredicate<Value, Value> before =
        call.count() == 1
            ? (a, b) -> call.compare(a, b) < 0
            : (a, b) -> Values.isTrue(call.apply(1, a, b));
    return call.replaceItems(0, sorted(call.items(0), before));
  }

  /** A stable merge sort. Java's own throws when a score's function contradicts itself. */
  private static List<Value> sorted(List<Value> items, BiPredicate<Value, Value> before) {
    if (items.size() < 2) {
      return items;
    }
    List<Value> left = sorted(items.subList(0, items.size() / 2), before);
    List<Value> right = sorted(items.subList(items.size() / 2, items.size()), before);
    List<Value> merged = new ArrayList<>(items.size());
    int l = 0;
    int r = 0;
    while (merged.size() < items.size()) {
      boolean fromRight =
          l == left.size() || (r < right.size() && before.test(right.get(r), left.get(l)));
      merged.add(fromRight ? right.get(r++) : left.get(l++));
    }
    return merged;
  }
}
