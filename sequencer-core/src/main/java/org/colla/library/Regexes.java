package org.colla.library;

import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import org.colla.value.Fault;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.colla.value.Values;

/** Functions of regular expressions, in ECMAScript's notation with POSIX classes. */
final class Regexes {
  private Regexes() {}

  static void declare(FunctionChapter.Declarations f) {
    f.add(
        "r_compile(key, pattern)",
        "Stores a pattern under a key, which the functions below then accept as the pattern.",
        Regexes::keep);
    f.add(
        "r_match(pattern, text)",
        "False unless the whole text matches. Otherwise the tab of the captured groups, or of the text if the pattern has no group.",
        call -> run(call, match -> match.matches() ? groups(call, match) : Value.of(false)));
    f.add(
        "r_search(pattern, text)",
        "A tab of the text before the first match, its groups as for @r_match, and the text after it; false if nothing matches.",
        call -> run(call, match -> search(call, match)));
    f.add(
        "r_findall(pattern, text)",
        "A tab that holds a tab of groups for each match, and the text between matches as strings; false if nothing matches.",
        call -> run(call, match -> findAll(call, match)));
  }

  private static Value keep(Call call) {
    MeteredRegex.compile(call, call.text(1));
    call.put(call.context().memory(), call.get(0), call.get(1));
    return Value.of(true);
  }

  private static Value run(Call call, Function<Matcher, Value> use) {
    Value kept = call.context().memory().get(call.deep(0));
    if (kept == Value.UNDEF && !Values.isText(call.get(0))) {
      throw call.wrong(0, "a string, or a key given to @r_compile,");
    }
    String pattern = Values.text(kept == Value.UNDEF ? call.get(0) : kept);
    try {
      return use.apply(MeteredRegex.matcher(call, pattern, call.text(1)));
    } catch (StackOverflowError tooDeep) {
      throw new Fault("a group of this pattern repeats too often on this text");
    }
  }

  private static Tab groups(Call call, Matcher match) {
    Tab groups = Tab.of();
    for (int i = Math.min(1, match.groupCount()); i <= match.groupCount(); i++) {
      String group = Objects.requireNonNullElse(match.group(i), "");
      call.spend(1L + group.length());
      groups.add(Value.of(group));
    }
    return groups;
  }

  private static Value search(Call call, Matcher match) {
    if (!match.find()) {
      return Value.of(false);
    }
    String text = call.text(1);
    Tab found = Tab.of(Value.of(text.substring(0, match.start())));
    found.items().addAll(groups(call, match).items());
    found.add(Value.of(text.substring(match.end())));
    return found;
  }

  private static Value findAll(Call call, Matcher match) {
    String text = call.text(1);
    Tab found = Tab.of();
    int end = 0;
    while (match.find()) {
      if (match.start() > end) {
        found.add(Value.of(text.substring(end, match.start())));
      }
      found.add(groups(call, match));
      end = match.end();
    }
    if (found.size() > 0 && end < text.length()) {
      found.add(Value.of(text.substring(end)));
    }
    return found.size() > 0 ? found : Value.of(false);
  }
}
