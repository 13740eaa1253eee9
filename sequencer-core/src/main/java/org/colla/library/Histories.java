package org.colla.library;

import java.util.Collections;
import java.util.List;
import org.colla.value.Indexing;
import org.colla.value.Tab;
import org.colla.value.Value;

/** Functions that list the past values of a variable, latest first. */
final class Histories {
  private Histories() {}

  static void declare(FunctionChapter.Declarations f) {
    column(f, "", "values", 0);
    column(f, "_date", "dates in seconds", 1);
    column(f, "_rdate", "dates in beats", 2);
    f.add(
        "history_length($variable)",
        "How many of its assignments are remembered.",
        call -> Value.of(call.tab(0).size()));
  }

  private static void column(
      FunctionChapter.Declarations f, String ending, String content, int index) {
    Builtin.Body tab = call -> column(call, index);
    Builtin.Body map = call -> Maps.numbered(column(call, index).items(), 0);
    f.add(
        "tab_history" + ending + "($variable)",
        "The tab of the " + content + " of its assignments.",
        tab);
    f.add(
        "map_history" + ending + "($variable)",
        "A map from 0, 1, 2... to the " + content + " of its assignments.",
        map);
    f.add("history_tab" + ending + "($variable)", "The same as @tab_history" + ending + ".", tab);
    f.add("history_map" + ending + "($variable)", "The same as @map_history" + ending + ".", map);
  }

  private static Tab column(Call call, int index) {
    List<Value> rows = call.items(0);
    Collections.reverse(rows);
    return Tab.from(rows, row -> Indexing.at(row, Value.of(index)));
  }
}
