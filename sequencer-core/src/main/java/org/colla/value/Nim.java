package org.colla.value;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;

/** A breakpoint function, mutable and shared by reference. A vectorial one gives tabs. */
public final class Nim extends Container implements Value {
  private final List<Envelope> components = new ArrayList<>();
  private boolean vector;

  /** Starts a NIM at a breakpoint. A tab, here or in {@link #add}, has an item per component. */
  public Nim(Value x0, Value y0) {
    int dimension = Math.max(1, Math.max(items(x0), items(y0)));
    vector = dimension > 1 || y0 instanceof Tab;
    for (int i = 0; i < dimension; i++) {
      components.add(new Envelope(part(x0, i, dimension), part(y0, i, dimension)));
    }
  }

  private Nim(List<Envelope> components, boolean vector) {
    if (components.isEmpty()) {
      throw new Fault("a NIM needs at least one component");
    }
    this.components.addAll(components);
    this.vector = vector;
    Values.fit(components.stream().mapToLong(Envelope::points).sum());
  }

  public static Nim of(Envelope envelope) {
    return new Nim(List.of(envelope), false);
  }

  public static Nim vector(List<Envelope> components) {
    return new Nim(components, true);
  }

  public List<Envelope> components() {
    return Collections.unmodifiableList(components);
  }

  public boolean isVector() {
    return vector;
  }

  public int dimension() {
    return components.size();
  }

  /** The most segments that a component has. */
  public int size() {
    int size = 0;
    for (Envelope component : components) {
      size = Math.max(size, component.points() - 1);
    }
    return size;
  }

  /** Adds a segment at the end. An undefined type is linear. */
  public void add(Value length, Value end, Value type) {
    extend(length, end, type, true);
  }

  /** Adds a segment that starts at a value of its own, as in a discontinuous NIM. */
  public void add(Value start, Value length, Value end, Value type) {
    if (!Values.equal(start, each(envelope -> Value.of(envelope.lastY())))) {
      add(Value.of(0), start, UNDEF);
    }
    add(length, end, type);
  }

  /** Adds a segment before the first breakpoint. */
  public void addFirst(Value start, Value length, Value type) {
    extend(length, start, type, false);
  }

  private void extend(Value length, Value y, Value type, boolean atEnd) {
    int widest = Math.max(items(length), Math.max(items(y), items(type)));
    int dimension = vector ? dimension() : Math.max(1, widest);
    Values.fit((size() + 2L) * dimension);
    // Everything is checked first, so that a fault leaves the NIM unchanged.
    List<Envelope.Segment> added = new ArrayList<>();
    for (int i = 0; i < dimension; i++) {
      Value name = item(type, i, dimension);
      Envelope alone = new Envelope(0, 0);
      alone.reach(
          part(length, i, dimension),
          part(y, i, dimension),
          name == UNDEF ? Interpolation.LINEAR : Interpolation.named(Values.text(name)));
      added.addAll(alone.segments());
    }
    vector |= dimension > 1;
    while (dimension() < dimension) {
      components.add(components.get(0).copy());
    }
    for (int i = 0; i < dimension; i++) {
      Envelope component = components.get(i);
      Envelope.Segment segment = added.get(i);
      if (atEnd) {
        component.reach(component.lastX() + segment.length(), segment.y1(), segment.type());
      } else {
        component.precede(component.firstX() - segment.length(), segment.y1(), segment.type());
      }
    }
  }

  /** The value at x. A tab gives a vectorial NIM one x per component, and a plain NIM several. */
  public Value at(Value x) {
    if (!vector) {
      return Broadcast.over(x, one -> Value.of(components.get(0).at(Values.real(one))));
    }
    Tab values = Tab.of();
    for (int i = 0; i < dimension(); i++) {
      values.add(Value.of(components.get(i).at(part(x, i, dimension()))));
    }
    return values;
  }

  /** The x of every breakpoint of every component, sorted and without repeats. */
  public double[] breakpoints() {
    return Envelope.breakpoints(components);
  }

  /** A new NIM, made component by component. */
  public Nim map(UnaryOperator<Envelope> change) {
    return new Nim(components.stream().map(change).toList(), vector);
  }

  /** Applies a function to the only component, or to each component of a vectorial NIM. */
  public Value each(java.util.function.Function<Envelope, Value> question) {
    return vector ? Tab.from(components, question) : question.apply(components.get(0));
  }

  /** Arithmetic between a NIM and a number or another NIM, done at the breakpoints. */
  public static Nim combine(Value a, Value b, DoubleBinaryOperator operator) {
    if (!(b instanceof Nim right)) {
      double y = Values.real(b);
      return ((Nim) a).map(one -> one.map(x -> x, x -> operator.applyAsDouble(x, y)));
    }
    if (!(a instanceof Nim left)) {
      return combine(b, a, (x, y) -> operator.applyAsDouble(y, x));
    }
    if (left.vector && right.vector && left.dimension() != right.dimension()) {
      throw new Fault(
          "the two NIMs differ in dimension: " + left.dimension() + " and " + right.dimension());
    }
    int dimension = Math.max(left.dimension(), right.dimension());
    Values.fit((long) dimension * (left.size() + right.size()));
    List<Envelope> both = new ArrayList<>();
    for (int i = 0; i < dimension; i++) {
      Envelope first = left.components.get(left.vector ? i : 0);
      both.add(first.combine(right.components.get(right.vector ? i : 0), operator));
    }
    return new Nim(both, left.vector || right.vector);
  }

  private static int items(Value value) {
    return value instanceof Tab tab ? tab.size() : 0;
  }

  private static double part(Value value, int index, int dimension) {
    return Values.real(item(value, index, dimension));
  }

  private static Value item(Value value, int index, int dimension) {
    if (value instanceof Tab tab && tab.size() != dimension) {
      throw Values.expected("one item for each of the NIM's " + dimension + " components", value);
    }
    return Broadcast.item(value, index);
  }
}
