package org.colla.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;

/** The language's array, mutable and shared by reference. */
public final class Tab extends Container implements Value {
  private final List<Value> items;

  /** Wraps the list without copying it. */
  public Tab(List<Value> items) {
    Values.fit(items.size());
    this.items = items;
  }

  public static Tab of(Value... items) {
    return new Tab(new ArrayList<>(Arrays.asList(items)));
  }

  /** Makes a tab with one item for each source. */
  public static <T> Tab from(
      Collection<T> sources, java.util.function.Function<T, ? extends Value> item) {
    List<Value> items = new ArrayList<>(sources.size());
    for (T source : sources) {
      items.add(item.apply(source));
    }
    return new Tab(items);
  }

  public List<Value> items() {
    return items;
  }

  public int size() {
    return items.size();
  }

  public Value get(long index) {
    return items.get(place(index));
  }

  public void set(long index, Value value) {
    items.set(place(index), value);
  }

  public void add(Value value) {
    Values.fit(items.size() + 1L);
    items.add(value);
  }

  /** A new tab with the function applied to each item. The function may change this tab. */
  public Tab map(UnaryOperator<Value> function) {
    List<Value> images = new ArrayList<>(items);
    images.replaceAll(function);
    return new Tab(images);
  }

  private int place(long index) {
    if (index < 0 || index >= items.size()) {
      throw new Fault("index " + index + " is out of range for a tab of size " + items.size());
    }
    return (int) index;
  }
}
