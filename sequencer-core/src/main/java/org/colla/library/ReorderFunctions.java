package org.colla.library;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.colla.value.Nim;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.colla.value.Values;
import org.colla.value.Walk;

/** Functions that give the same items in another order or shape. None changes its arguments. */
final class ReorderFunctions {
  private ReorderFunctions() {}

  static void declare(FunctionChapter.Declarations f) {
    f.add("reverse(items)", "The items backwards.", ReorderFunctions::reverse);
    f.add(
        "rotate(items, n)",
        "The items moved n places to the right. The last ones wrap round to the front.",
        ReorderFunctions::rotate);
    f.add(
        "permute(items, n)",
        "The nth permutation of the items. Number 0 is the sorted order.",
        ReorderFunctions::permute);
    f.add("stutter(items, n)", "Each item repeated n times.", ReorderFunctions::stutter);
    f.add(
        "lace(tabs, n)",
        "n items, taken from each of the tabs in turn. A tab that runs out starts again.",
        ReorderFunctions::lace);
    f.add(
        "flatten(tab, levels?)",
        "A tab with its nested tabs replaced by their items, down to that many levels (all by default).",
        ReorderFunctions::flatten);
    f.add(
        "reshape(tab, shape)",
        "Nested tabs with the sizes in `shape`, filled with the items in a cycle.",
        ReorderFunctions::reshape);
    f.add(
        "shape(value)",
        "The size at each level of nested tabs; 0 if they are ragged or it is no tab.",
        call -> shape(call.deep(0), new Walk()));
    f.add(
        "dim(value)",
        "How deep tabs are nested in it, or how many components a NIM has.",
        call ->
            Value.of(
                call.get(0) instanceof Nim nim
                    ? nim.dimension()
                    : depth(call.deep(0), new Walk())));
    f.add(
        "normalize(tab, low?, high?)",
        "The numbers, scaled to run from `low` (0) to `high` (1); undef if an item is no number.",
        ReorderFunctions::normalize);
  }

  private static Value reverse(Call call) {
    List<Value> items = call.items(0);
    Collections.reverse(items);
    return call.sameKindAs(0, items);
  }

  private static Value rotate(Call call) {
    List<Value> items = call.items(0);
    Collections.rotate(items, Math.floorMod(call.integer(1), Math.max(1, items.size())));
    return call.sameKindAs(0, items);
  }

  /** The rank's digits in the factorial base say which item comes to each place. */
  private static Value permute(Call call) {
    List<Value> items = call.items(0);
    items.sort(call::compare);
    long rank = call.integer(1);
    if (rank < 0) {
      throw call.wrong(1, "0 or more");
    }
    Deque<Integer> digits = new ArrayDeque<>();
    for (int base = 1; rank > 0 && base <= items.size(); base++) {
      digits.push((int) (rank % base));
      rank /= base;
    }
    for (int place = items.size() - digits.size(); !digits.isEmpty(); place++) {
      items.add(place, items.remove(place + digits.pop()));
    }
    return call.sameKindAs(0, items);
  }

  private static Value stutter(Call call) {
    List<Value> items = call.items(0);
    int times = call.size(1);
    return call.sameKindAs(
        0,
        Lists.numbered(call.make((long) times * items.size()), i -> items.get(i / times)).items());
  }

  private static Value lace(Call call) {
    List<Value> tabs = call.items(0);
    return Lists.numbered(
        tabs.isEmpty() ? 0 : call.size(1),
        i -> {
          Value source = tabs.get(i % tabs.size());
          return source instanceof Tab tab ? cyclic(tab.items(), i / tabs.size()) : source;
        });
  }

  private static Value cyclic(List<Value> items, int index) {
    return items.isEmpty() ? Value.UNDEF : items.get(index % items.size());
  }

  private static Value flatten(Call call) {
    Tab flat = Tab.of();
    call.deep(0);
    flatten(call.tab(0), call.count() == 1 ? -1 : call.integer(1), flat, new Walk());
    return flat;
  }

  private static void flatten(Tab tab, long levels, Tab flat, Walk walk) {
    walk.enter(tab.size());
    for (Value item : tab.items()) {
      if (item instanceof Tab inner && levels != 0) {
        flatten(inner, levels - 1, flat, walk);
      } else {
        flat.add(item);
      }
    }
    walk.leave();
  }

  private static Value reshape(Call call) {
    List<Value> items = call.items(0);
    Iterator<Value> supply =
        IntStream.iterate(0, i -> i + 1).mapToObj(i -> cyclic(items, i)).iterator();
    return fill(call, call.items(1), 0, supply, new Walk());
  }

  private static Value fill(
      Call call, List<Value> sizes, int level, Iterator<Value> supply, Walk walk) {
    if (level == sizes.size()) {
      return supply.next();
    }
    int size = call.make(Math.max(0, Values.integer(sizes.get(level))));
    walk.enter(size);
    Tab tab = Lists.numbered(size, i -> fill(call, sizes, level + 1, supply, walk));
    walk.leave();
    return tab;
  }

  private static Value shape(Value value, Walk walk) {
    if (!(value instanceof Tab tab)) {
      return Value.of(0);
    }
    walk.enter(tab.size());
    List<Value> shapes = tab.map(item -> shape(item, walk)).items();
    walk.leave();
    Tab shape = Tab.of(Value.of(tab.size()));
    if (tab.items().stream().noneMatch(Tab.class::isInstance)) {
      return shape;
    } else if (shapes.get(0) instanceof Tab inner
        && shapes.stream().allMatch(one -> Values.equal(one, inner))) {
      shape.items().addAll(inner.items());
      return shape;
    }
    return Value.of(0);
  }

  private static int depth(Value value, Walk walk) {
    if (!(value instanceof Tab tab)) {
      return 0;
    }
    walk.enter(tab.size());
    int deepest = 0;
    for (Value item : tab.items()) {
      deepest = Math.max(deepest, depth(item, walk));
    }
    walk.leave();
    return deepest + 1;
  }

  private static Value normalize(Call call) {
    List<Value> items = call.items(0);
    if (!items.stream().allMatch(Values::isNumber)) {
      return Value.UNDEF;
    }
    double low = call.count() > 1 ? call.real(1) : 0;
    double high = call.count() > 2 ? call.real(2) : 1;
    double least = items.stream().mapToDouble(Values::real).min().orElse(0);
    double span = items.stream().mapToDouble(Values::real).max().orElse(0) - least;
    return Tab.from(
        items,
        item ->
            Value.of(span == 0 ? low : low + (high - low) * (Values.real(item) - least) / span));
  }
}
