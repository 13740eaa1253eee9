package org.colla.value;

import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;

/** Compares any two values. This order sorts tabs and the keys of maps. */
final class ValueOrder {
  private static final Comparator<Envelope.Segment> SEGMENTS =
      Comparator.comparingDouble(Envelope.Segment::length)
          .thenComparingDouble(segment -> segment.y1() + 0.0)
          .thenComparing(segment -> segment.type().name());

  private ValueOrder() {}

  static int compare(Value a, Value b, Walk walk) {
    if (a == b) {
      return 0;
    }
    Kind kind = Kind.of(a);
    if (kind != Kind.of(b)) {
      return kind.compareTo(Kind.of(b));
    }
    return switch (kind) {
      case UNDEF -> 0;
      case BOOLEAN -> ((Value.Bool) a).compareTo((Value.Bool) b);
      case NUMBER -> numbers(a, b);
      case STRING -> strings(Values.text(a), Values.text(b), walk);
      case TAB -> rows(((Tab) a).items(), ((Tab) b).items(), walk);
      case MAP -> maps((Dictionary) a, (Dictionary) b, walk);
      case NIM -> nims((Nim) a, (Nim) b, walk);
      case FUNCTION -> functions((Value.Function) a, (Value.Function) b);
      case PROCESS -> ((Value.Proc) a).name().compareTo(((Value.Proc) b).name());
      case INSTANCE -> Long.compare(((Value.Instance) a).serial(), ((Value.Instance) b).serial());
    };
  }

  private static int numbers(Value a, Value b) {
    // Adding zero makes -0.0 equal to 0.0.
    int order = Double.compare(Values.real(a) + 0.0, Values.real(b) + 0.0);
    // Above 2^53 several integers convert to the same real, so compare them as integers.
    return order != 0 || (a instanceof Value.Real && b instanceof Value.Real)
        ? order
        : Long.compare(Values.integer(a), Values.integer(b));
  }

  private static int functions(Value.Function a, Value.Function b) {
    int order = a.name().compareTo(b.name());
    return order != 0 ? order : Integer.compare(a.arity(), b.arity());
  }

  private static int maps(Dictionary a, Dictionary b, Walk walk) {
    int order = rows(a.entries().keySet(), b.entries().keySet(), walk);
    return order != 0 ? order : rows(a.entries().values(), b.entries().values(), walk);
  }

  private static int strings(String a, String b, Walk walk) {
    walk.pass(Math.min(a.length(), b.length()) / Values.CHARACTERS_AN_ITEM);
    return a.compareTo(b);
  }

  private static int nims(Nim a, Nim b, Walk walk) {
    int order = Boolean.compare(a.isVector(), b.isVector());
    order = order != 0 ? order : Integer.compare(a.dimension(), b.dimension());
    for (int i = 0; order == 0 && i < a.dimension(); i++) {
      order = envelopes(a.components().get(i), b.components().get(i), walk);
    }
    return order;
  }

  private static int envelopes(Envelope a, Envelope b, Walk walk) {
    int shared = Math.min(a.points(), b.points());
    walk.pass(shared);
    int order = Double.compare(a.firstX(), b.firstX());
    order = order != 0 ? order : Double.compare(a.firstY() + 0.0, b.firstY() + 0.0);
    for (int i = 0; order == 0 && i < shared - 1; i++) {
      order = SEGMENTS.compare(a.segments().get(i), b.segments().get(i));
    }
    return order != 0 ? order : Integer.compare(a.points(), b.points());
  }

  private static int rows(Collection<Value> a, Collection<Value> b, Walk walk) {
    walk.enter(Math.min(a.size(), b.size()));
    Iterator<Value> left = a.iterator();
    Iterator<Value> right = b.iterator();
    int order = 0;
    while (order == 0 && left.hasNext() && right.hasNext()) {
      order = compare(left.next(), right.next(), walk);
    }
    walk.leave();
    return order != 0 ? order : Integer.compare(a.size(), b.size());
  }
}
