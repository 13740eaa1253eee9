package org.colla.value;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;

/** Writes a value in the language's own notation. */
final class Printer {
  private static final int SHOWN_DIGITS = 6;

  private final StringBuilder out = new StringBuilder();
  private final int limit;
  private final boolean exact;
  private boolean cut;

  private Printer(int limit, boolean exact) {
    this.limit = limit;
    this.exact = exact;
  }

  /** Prints at most {@code limit} characters, and ends in "..." if the value is longer. */
  static String print(Value value, int limit) {
    Printer printer = new Printer(limit, false);
    printer.write(value, 0);
    StringBuilder out = printer.out;
    return printer.cut || out.length() > limit
        ? out.substring(0, Math.min(out.length(), limit - 3)) + "..."
        : out.toString();
  }

  static String source(Value value) {
    Printer printer = new Printer(8 * Values.MAX_SIZE, true);
    printer.write(value, 0);
    if (printer.cut) {
      throw new Fault("this value holds itself, or is too large to write out");
    }
    return printer.out.toString();
  }

  private void write(Value value, int depth) {
    cut |= depth > Walk.DEEPEST || out.length() > limit;
    if (cut) {
      return;
    }
    switch (Kind.of(value)) {
      case UNDEF -> out.append("<undef>");
      case BOOLEAN -> out.append(Values.isTrue(value));
      case NUMBER ->
          out.append(value instanceof Value.Int n ? n.value() : real(Values.real(value)));
      case STRING -> string(Values.text(value));
      case TAB -> tab((Tab) value, depth);
      case MAP -> map((Dictionary) value, depth);
      case NIM -> nim((Nim) value, depth);
      case FUNCTION -> out.append(((Value.Function) value).name());
      case PROCESS -> out.append(((Value.Proc) value).name());
      case INSTANCE -> {
        Value.Instance instance = (Value.Instance) value;
        out.append('<').append(instance.name()).append(' ').append(instance.serial()).append('>');
      }
    }
  }

  // Double.toString differs between JDKs, and a replay must be the same on all of them.
  private String real(double real) {
    if (!Double.isFinite(real)) {
      return Double.isNaN(real) ? "nan" : real > 0 ? "inf" : "-inf";
    }
    BigDecimal whole = new BigDecimal(real);
    int digits =
        exact ? 15 : Math.min(17, Math.max(SHOWN_DIGITS, whole.precision() - whole.scale()));
    BigDecimal rounded = whole.round(new MathContext(digits));
    while (exact && rounded.doubleValue() != real) {
      rounded = whole.round(new MathContext(++digits));
    }
    rounded = rounded.stripTrailingZeros();
    if (real != 0 && (Math.abs(real) < 1e-9 || Math.abs(real) >= 1e18)) {
      return rounded.toString().replace('E', 'e');
    }
    return rounded.scale() > 0 ? rounded.toPlainString() : rounded.toPlainString() + ".0";
  }

  private void string(String text) {
    String shown = text.length() > limit ? text.substring(0, limit) : text;
    out.append('"');
    out.append(shown.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n"));
    out.append('"');
  }

  private void tab(Tab tab, int depth) {
    out.append("TAB[");
    for (int i = 0; i < tab.size() && !cut; i++) {
      out.append(i > 0 ? ", " : "");
      write(tab.get(i), depth + 1);
    }
    out.append(cut ? "" : "]");
  }

  private void map(Dictionary map, int depth) {
    out.append("MAP{");
    String opening = "(";
    for (Map.Entry<Value, Value> pair : map.entries().entrySet()) {
      out.append(opening);
      write(pair.getKey(), depth + 1);
      out.append(", ");
      write(pair.getValue(), depth + 1);
      if (cut) {
        return;
      }
      out.append(')');
      opening = ", (";
    }
    out.append('}');
  }

  private void nim(Nim nim, int depth) {
    if (nim.isVector()) {
      // The notation with tabs needs equally many breakpoints in each component, so it won't do.
      out.append("@aggregate(");
      write(Tab.from(nim.components(), Nim::of), depth + 1);
      out.append(cut ? "" : ")");
      return;
    }
    Envelope envelope = nim.components().get(0);
    out.append("NIM{").append(real(envelope.firstX())).append(' ').append(real(envelope.firstY()));
    for (Envelope.Segment segment : envelope.segments()) {
      if (out.length() > limit) {
        cut = true;
        return;
      }
      out.append(", ").append(real(segment.length())).append(' ').append(real(segment.y1()));
      if (!segment.type().equals(Interpolation.LINEAR)) {
        out.append(" \"").append(segment.type().name()).append('"');
      }
    }
    out.append('}');
  }
}
