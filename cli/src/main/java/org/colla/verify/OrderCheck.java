package org.colla.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.colla.text.Finding;
import org.colla.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * Notes the order of the actions that send just one message in a performance. Loops and curves are
 * left out, since they are meant to interleave.
 */
final class OrderCheck {
  private final List<SentMessage> firsts = new ArrayList<>();

  /** Each action's index in {@code firsts}, or null once it has sent a second message. */
  private final IdentityHashMap<Span, @Nullable Integer> turns = new IdentityHashMap<>();

  void hear(SentMessage sent) {
    if (turns.containsKey(sent.place())) {
      turns.put(sent.place(), null);
    } else {
      turns.put(sent.place(), firsts.size());
      firsts.add(sent);
    }
  }

  /**
   * Finds neighbouring messages that another performance sends the other way round. That is a
   * warning if both set the same thing, since the order then decides its final value.
   */
  List<Verdict> against(OrderCheck other) {
    List<Verdict> verdicts = new ArrayList<>();
    Map<SentMessage.Topic, SentMessage> lastSetting = new HashMap<>();
    SentMessage last = null;
    for (SentMessage sent : firsts) {
      if (turns.get(sent.place()) == null || other.turns.get(sent.place()) == null) {
        continue;
      }
      SentMessage rival =
          isSetting(sent) ? lastSetting.put(sent.about(sent.atoms().size() - 1), sent) : null;
      if (rival != null && other.reverses(rival, sent)) {
        verdicts.add(Verdict.sampled("order", Finding.warning(sent.place(), cause(rival, sent))));
      } else if (last != null && other.reverses(last, sent)) {
        verdicts.add(Verdict.sampled("order", Finding.note(sent.place(), cause(last, sent))));
      }
      last = sent;
    }
    return verdicts;
  }

  private static boolean isSetting(SentMessage sent) {
    return !sent.atoms().isEmpty() && !sent.send().message().address().equals("/print");
  }

  private boolean reverses(SentMessage first, SentMessage second) {
    Integer firstTurn = turns.get(first.place());
    Integer secondTurn = turns.get(second.place());
    return firstTurn != null
        && secondTurn != null
        && secondTurn < firstTurn
        && !first.send().message().equals(second.send().message());
  }

  private static String cause(SentMessage first, SentMessage second) {
    boolean sameFile = first.place().source().name().equals(second.place().source().name());
    return "the order depends on the performance: "
        + second
        + " can come before or after "
        + first
        + (sameFile ? " of line " + first.place().line() : " at " + first.place().place());
  }
}
