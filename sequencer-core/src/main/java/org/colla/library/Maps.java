package org.colla.library;

import java.util.List;
import java.util.NavigableMap;
import org.colla.value.Dictionary;
import org.colla.value.Nim;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.colla.value.Values;

/** Functions of maps. */
final class Maps {
  private Maps() {}

  static void declare(FunctionChapter.Declarations f) {
    f.add(
        "add_pair(map, key, value)",
        "Sets the value of a key in place, and returns the map.",
        Maps::addPair);
    f.add("domain(map)", "The sorted tab of the keys, or the indices of a tab.", Maps::domain);
    f.add(
        "range(map)",
        "The tab of its values, in the order of their keys.",
        call -> new Tab(call.values(0)));
    f.add(
        "min_key(map)", "The least key, or the x at which a NIM starts.", call -> key(call, true));
    f.add(
        "max_key(map)",
        "The greatest key, or the x at which a NIM ends.",
        call -> key(call, false));
    f.add(
        "merge(a, b)",
        "A new map with the pairs of both. Where they share a key, it has a's value.",
        Maps::merge);
    f.add(
        "mapval(map, function)",
        "A new map, with the function applied to each value.",
        call ->
            remake(call, (made, key, value) -> call.put(made, key, call.applyAndHold(1, value))));
    f.add(
        "map_compose(a, b)",
        "A new map from each key k of a to `b(a(k))`. Keys for which b has nothing are left out.",
        Maps::compose);
    f.add(
        "map_reverse(map)",
        "A new map from its values to their keys.",
        call -> remake(call, (made, key, value) -> call.put(made, value, Values.copy(key))));
    f.add(
        "select_map(map, test)", "A new map of the pairs whose key passes the test.", Maps::select);
    f.add(
        "shift_map(map, n)",
        "A new map with n added to each integer key. Other keys are left out.",
        Maps::shift);
    f.add(
        "gshift_map(map, function)",
        "A new map, with the function applied to each key.",
        call ->
            remake(
                call,
                (made, key, value) ->
                    call.put(made, call.applyAndHold(1, Values.copy(key)), value)));
    f.add(
        "listify(map)",
        "A new map of its values, or of a tab's items, under the keys 1, 2, 3...",
        call -> numbered(call.values(0), 1));
  }

  /** What one pair of the old map adds to the new one. */
  private interface Rule {
    void add(Dictionary made, Value key, Value value);
  }

  static Dictionary numbered(List<Value> values, long first) {
    Dictionary map = new Dictionary();
    for (int i = 0; i < values.size(); i++) {
      map.put(Value.of(first + i), values.get(i));
    }
    return map;
  }

  private static Dictionary remake(Call call, Rule rule) {
    List<Value> keys = call.keys(0);
    List<Value> values = call.values(0);
    Dictionary made = new Dictionary();
    for (int i = 0; i < keys.size(); i++) {
      call.spend(Values.weight(keys.get(i)));
      rule.add(made, keys.get(i), values.get(i));
    }
    return made;
  }

  private static Value addPair(Call call) {
    call.put(call.map(0), call.get(1), call.get(2));
    return call.get(0);
  }

  private static Value domain(Call call) {
    if (call.get(0) instanceof Tab tab) {
      return Lists.numbered(call.make(tab.size()), Value::of);
    }
    return copyOfKeys(call, new Tab(call.keys(0)));
  }

  /** The score gets copies of keys, since changing a key would break the map's order. */
  static Value copyOfKeys(Call call, Value keys) {
    call.spend(Values.weight(keys));
    return Values.copy(keys);
  }

  private static Value key(Call call, boolean first) {
    if (call.get(0) instanceof Nim nim) {
      call.spend(nim.dimension());
      return nim.each(one -> Value.of(first ? one.firstX() : one.lastX()));
    }
    NavigableMap<Value, Value> pairs = call.map(0).entries();
    return pairs.isEmpty()
        ? Value.UNDEF
        : copyOfKeys(call, first ? pairs.firstKey() : pairs.lastKey());
  }

  private static Value merge(Call call) {
    Dictionary merged = new Dictionary();
    call.map(1).entries().forEach((key, value) -> call.put(merged, key, value));
    call.map(0).entries().forEach((key, value) -> call.put(merged, key, value));
    return merged;
  }

  private static Value compose(Call call) {
    Dictionary second = call.map(1);
    return remake(
        call,
        (made, key, value) -> {
          call.spend(Values.weight(value));
          if (second.has(value)) {
            made.put(key, second.get(value));
          }
        });
  }

  private static Value select(Call call) {
    return remake(
        call,
        (made, key, value) -> {
          if (Values.isTrue(call.apply(1, Values.copy(key)))) {
            made.put(key, value);
          }
        });
  }

  private static Value shift(Call call) {
    long by = call.integer(1);
    return remake(
        call,
        (made, key, value) -> {
          if (key instanceof Value.Int whole) {
            made.put(Value.of(whole.value() + by), value);
          }
        });
  }
}
