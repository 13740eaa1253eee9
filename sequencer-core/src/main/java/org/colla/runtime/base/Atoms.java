package org.colla.runtime.base;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.colla.message.Atom;
import org.colla.message.Message;
import org.colla.time.Tempo;
import org.colla.value.Dictionary;
import org.colla.value.Fault;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.colla.value.Values;
import org.colla.value.Walk;

/** Converts between the score's values and the arguments of messages. */
public final class Atoms {

  /** The range of tempos: far beyond music, yet seconds and beats keep their precision. */
  private static final double SLOWEST = 1e-3;

  private static final double FASTEST = 1e6;

  private Atoms() {}

  public static List<Value> values(List<Atom> atoms) {
    List<Value> values = new ArrayList<>(atoms.size());
    for (Atom atom : atoms) {
      if (atom instanceof Atom.Int number) {
        values.add(Value.of(number.value()));
      } else if (atom instanceof Atom.Real number) {
        values.add(Value.of(number.value()));
      } else if (atom instanceof Atom.Text text) {
        values.add(Value.of(text.value()));
      }
    }
    return values;
  }

  /** Appends a value to the atoms. A tab adds each of its items, and a map each of its values. */
  public static void add(Value value, boolean bracketed, List<Atom> atoms) {
    add(value, bracketed, atoms, new Walk());
  }

  private static void add(Value value, boolean bracketed, List<Atom> atoms, Walk walk) {
    if (value instanceof Value.Int number) {
      atoms.add(new Atom.Int(number.value()));
    } else if (value instanceof Value.Real number) {
      atoms.add(new Atom.Real(number.value()));
    } else if (value instanceof Value.Bool) {
      atoms.add(new Atom.Int(Values.isTrue(value) ? 1 : 0));
    } else if (value instanceof Tab tab) {
      splice(tab.items(), bracketed, atoms, walk);
    } else if (value instanceof Dictionary map) {
      splice(map.entries().values(), bracketed, atoms, walk);
    } else {
      String text = Values.text(value);
      walk.pass(weightOf(text));
      atoms.add(new Atom.Text(text));
    }
  }

  private static void splice(
      Collection<Value> items, boolean bracketed, List<Atom> atoms, Walk walk) {
    if (atoms.size() + items.size() > Values.MAX_SIZE) {
      throw new Fault("this is too large for a message");
    }
    walk.enter(items.size());
    if (bracketed) {
      atoms.add(Atom.Bracket.OPEN);
    }
    for (Value item : items) {
      add(item, bracketed, atoms, walk);
    }
    walk.leave();
    if (bracketed) {
      atoms.add(Atom.Bracket.CLOSE);
    }
  }

  public static double finite(Value value) {
    if (!Values.isNumber(value) || !Double.isFinite(Values.real(value))) {
      throw new Fault("expected a finite number, but got " + Values.describe(value));
    }
    return Values.real(value);
  }

  public static boolean isTempo(double bpm) {
    return bpm >= SLOWEST && bpm <= FASTEST;
  }

  public static Tempo tempo(Value value) {
    if (!Values.isNumber(value) || !isTempo(Values.real(value))) {
      throw new Fault(
          "a tempo is a positive number, from 0.001 to 1000000, not " + Values.describe(value));
    }
    return new Tempo(Values.real(value));
  }

  public static String addressOf(String receiver) {
    return receiver.startsWith("/") ? receiver : "/" + receiver;
  }

  public static long weightOf(String text) {
    return text.length() / Values.CHARACTERS_AN_ITEM;
  }

  public static long weightOf(Message message) {
    List<Atom> atoms = message.atoms();
    long weight = atoms.size() + weightOf(message.address());
    for (int i = 0; i < atoms.size(); i++) {
      weight += atoms.get(i) instanceof Atom.Text text ? weightOf(text.value()) : 0;
    }
    return weight;
  }
}
