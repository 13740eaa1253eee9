package org.colla.rack;

import java.util.List;
import org.colla.value.Interpolation;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.colla.value.Values;

/** The arguments of a call. One that is missing or undef takes its default. */
record Arguments(List<Value> values) {
  Value get(int index) {
    return index < values.size() ? values.get(index) : Value.UNDEF;
  }

  boolean has(int index) {
    return get(index) != Value.UNDEF;
  }

  List<Value> from(int index) {
    return values.subList(Math.min(index, values.size()), values.size());
  }

  String name(int index) {
    Value value = get(index);
    if (!(Values.isText(value) || value instanceof Value.Int) || Values.text(value).isEmpty()) {
      throw Values.expected("a name", value);
    }
    return Values.text(value);
  }

  String name(int index, String otherwise) {
    return has(index) ? name(index) : otherwise;
  }

  double number(int index) {
    return finite(get(index));
  }

  /** A number that is not negative: beats, seconds or a tempo. */
  double length(int index, double otherwise) {
    double length = has(index) ? number(index) : otherwise;
    if (length < 0) {
      throw Values.expected("a length of time, 0 or more", get(index));
    }
    return length;
  }

  double level(int index) {
    return has(index) ? Decibels.checked(number(index)) : 0;
  }

  int whole(int index, int otherwise, int least, int most, String what) {
    double number = has(index) ? number(index) : otherwise;
    if (number < least || number > most || number != Math.rint(number)) {
      throw Values.expected(what + ", from " + least + " to " + most, get(index));
    }
    return (int) number;
  }

  boolean isOn(int index) {
    return !has(index) || Values.isTrue(get(index));
  }

  Interpolation shape(int index) {
    return Interpolation.named(name(index, "linear"));
  }

  /** The items of a tab at this index, or else the remaining arguments, since OSC has no tabs. */
  List<Value> row(int index) {
    return get(index) instanceof Tab tab && values.size() == index + 1 ? tab.items() : from(index);
  }

  static double finite(Value value) {
    double number =
        value instanceof Value.Bool ? (Values.isTrue(value) ? 1 : 0) : Values.real(value);
    if (!(Math.abs(number) < 1e30)) {
      throw Values.expected("a finite number", value);
    }
    return number;
  }
}
