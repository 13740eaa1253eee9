package org.colla.library;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.colla.value.Dictionary;
import org.colla.value.Fault;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.colla.value.Values;
import org.colla.value.Walk;

/** Writes a value as JSON. */
final class JsonWriter {
  private final StringBuilder out = new StringBuilder();
  private final Walk walk = new Walk();
  private final Call call;

  private JsonWriter(Call call) {
    this.call = call;
  }

  static String write(Call call, Value value) {
    JsonWriter json = new JsonWriter(call);
    json.value(value);
    return json.out.toString();
  }

  private void value(Value value) {
    walk.enter(1);
    call.spend(1);
    if (value instanceof Tab tab) {
      each('[', tab.items(), this::value, ']');
    } else if (value instanceof Dictionary map) {
      each('{', map.entries().entrySet(), this::pair, '}');
    } else if (Values.isText(value)) {
      string(Values.text(value));
    } else if (value instanceof Value.Bool
        || (Values.isNumber(value) && Double.isFinite(Values.real(value)))) {
      out.append(Values.source(value));
    } else if (value == Value.UNDEF || Values.isNumber(value)) {
      out.append("null");
    } else {
      throw new Fault("JSON cannot hold " + Values.describe(value));
    }
    walk.leave();
  }

  private void pair(Map.Entry<Value, Value> pair) {
    string(Values.text(pair.getKey()));
    out.append(": ");
    value(pair.getValue());
  }

  private <T> void each(char opening, Collection<T> items, Consumer<T> item, char closing) {
    out.append(opening);
    String comma = "";
    for (T one : items) {
      out.append(comma);
      item.accept(one);
      comma = ", ";
    }
    out.append(closing);
  }

  private void string(String text) {
    call.spend(text.length());
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ') {
        out.append(c == '\n' ? "\\n" : String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        out.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    out.append('"');
  }
}
