package org.colla.value;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Extends a function of single values to tabs, item by item and at any depth. */
public final class Broadcast {
  private Broadcast() {}

  public static Value over(Value value, UnaryOperator<Value> function) {
    return value instanceof Tab
        ? over(value, Value.UNDEF, (item, none) -> function.apply(item))
        : function.apply(value);
  }

  /** A single value goes with every item of a tab; two tabs must have the same size. */
  public static Value over(Value a, Value b, BinaryOperator<Value> function) {
    return over(a, b, function, new Walk());
  }

  private static Value over(Value a, Value b, BinaryOperator<Value> function, Walk walk) {
    if (!(a instanceof Tab) && !(b instanceof Tab)) {
      Value result = function.apply(a, b);
      // Joined strings and new NIMs count towards the size limit too.
      walk.pass(Values.size(result));
      return result;
    }
    int size = a instanceof Tab tab ? tab.size() : Values.size(b);
    if (b instanceof Tab tab && tab.size() != size) {
      throw new Fault("the two tabs differ in size: " + size + " and " + tab.size());
    }
    walk.enter(size);
    List<Value> items = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      items.add(over(item(a, i), item(b, i), function, walk));
    }
    walk.leave();
    return new Tab(items);
  }

  /** Whether every single value in it passes the test. */
  public static boolean all(Value value, Predicate<Value> test) {
    return all(value, test, new Walk());
  }

  private static boolean all(Value value, Predicate<Value> test, Walk walk) {
    if (!(value instanceof Tab tab)) {
      return test.test(value);
    }
    walk.enter(tab.size());
    for (Value item : tab.items()) {
      if (!all(item, test, walk)) {
        return false;
      }
    }
    walk.leave();
    return true;
  }

  /** An item of a tab. A single value stands for every item. */
  static Value item(Value value, int index) {
    return value instanceof Tab tab ? tab.get(index) : value;
  }
}
