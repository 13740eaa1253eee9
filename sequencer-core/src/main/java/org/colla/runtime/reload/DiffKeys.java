package org.colla.runtime.reload;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import org.colla.runtime.actions.Send;
import org.colla.runtime.machine.CompiledAction.Compound;
import org.colla.runtime.machine.CompiledBlock;
import org.colla.runtime.machine.CompiledExpression.Constant;
import org.colla.runtime.machine.CompiledStep;
import org.colla.runtime.machine.TimeExpression;
import org.colla.score.Event;
import org.colla.text.Span;
import org.colla.text.Typography;
import org.colla.tree.Step;
import org.colla.value.Values;

/** Computes hash keys, from strict to lenient, that match actions and events across an edit. */
final class DiffKeys {
  private static final int LONGEST_LINE = 2000;

  private final IdentityHashMap<CompiledStep, Long> wholes = new IdentityHashMap<>();

  /** A key of the step's whole text, down to the last action inside it. */
  long whole(CompiledStep step) {
    Long known = wholes.get(step);
    if (known != null) {
      return known;
    }
    long key = mix(mix(head(step), timing(step)), line(step.span()));
    for (CompiledBlock body : step.structure().bodies()) {
      key = mix(key, whole(body));
    }
    wholes.put(step, key);
    return key;
  }

  long whole(CompiledBlock block) {
    long key = 1;
    for (CompiledStep step : block.steps()) {
      key = mix(key, whole(step));
    }
    return key;
  }

  /** A key of the label or else the first word: the keyword, receiver, variable or process. */
  static long head(CompiledStep step) {
    if (name(step) != 0) {
      return name(step);
    }
    String word = firstWord(rest(step.span()));
    // Use a connection's whole line, so that an edited one counts as new and is declared again.
    return mix(
        word.startsWith("osc") && !(step.action() instanceof Send)
            ? line(step.span())
            : word.hashCode(),
        step.structure().kind().hashCode());
  }

  /** A key of the step's labels, or 0 if it has none. */
  static long name(CompiledStep step) {
    List<String> labels =
        step.action() instanceof Compound compound ? compound.attributes().labels() : List.of();
    return labels.isEmpty() ? 0 : mix(labels.hashCode(), step.structure().kind().hashCode());
  }

  /** A key of the step's link and delay, or 0 if it starts with the action before it. */
  static long timing(CompiledStep step) {
    TimeExpression delay = step.delay();
    long link = step.link() == Step.Link.START ? 0 : step.link().name().hashCode();
    if (delay == null) {
      return link;
    }
    Span span = delay.span();
    String amount =
        delay.code() instanceof Constant constant
            ? Values.source(constant.value())
            : span.source()
                .text()
                .substring(
                    span.offset(),
                    Math.min(span.source().text().length(), span.offset() + span.length()));
    return mix(mix(link, Typography.plain(amount).hashCode()), delay.unit().name().hashCode());
  }

  /** A key of the event's notes and length. */
  static long sound(Event event) {
    return mix(
        mix(event.kind().name().hashCode(), event.chords().hashCode()),
        event.duration().hashCode());
  }

  static long mix(long key, long more) {
    return (Long.rotateLeft(key, 23) ^ more) * 0x9E3779B97F4A7C15L + 1;
  }

  /** The first word after any {@code let}. It runs for every action, so it avoids a regex. */
  private static String firstWord(String line) {
    int end = 0;
    while (end < line.length()
        && line.charAt(end) > ' '
        && "({".indexOf(line.charAt(end)) < 0
        && !line.startsWith(":=", end)) {
      end++;
    }
    String word = line.substring(0, end).toLowerCase(Locale.ROOT);
    return word.equals("let") && end < line.length() && line.charAt(end) <= ' '
        ? firstWord(line.substring(end).trim())
        : word;
  }

  /** A key of the line, and of the macro calls that produced it, since they hold the arguments. */
  private static long line(Span span) {
    long key = rest(span).hashCode();
    Span origin = span.origin();
    return origin == null ? key : mix(key, line(origin));
  }

  private static String rest(Span span) {
    String text = span.source().text();
    int from = Math.min(span.offset(), text.length());
    int to = from;
    while (to < text.length() && to < from + LONGEST_LINE && text.charAt(to) != '\n') {
      to++;
    }
    return Typography.plain(text.substring(from, to)).strip();
  }

  /** For each step, a key of all the delays that lead to it. */
  static long[] times(List<CompiledStep> steps) {
    long[] times = new long[steps.size()];
    long time = 0;
    for (int i = 0; i < times.length; i++) {
      long delay = timing(steps.get(i));
      time = delay == 0 ? time : mix(time, delay);
      times[i] = time;
    }
    return times;
  }
}
