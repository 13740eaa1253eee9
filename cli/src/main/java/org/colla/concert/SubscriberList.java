package org.colla.concert;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.colla.message.Message;
import org.colla.osc.Answers;
import org.colla.osc.Asker;
import org.jspecify.annotations.Nullable;

/** Those who have subscribed. For one thread. */
final class SubscriberList {
  /** A patch that is closed never unsubscribes, so the oldest makes room for the newest. */
  private static final int MOST = 32;

  private final Answers answers;

  /** Where each one listens, and where it subscribed from. */
  private final Map<Asker, Asker> listeners = new LinkedHashMap<>();

  SubscriberList(Answers answers) {
    this.answers = answers;
  }

  void add(Asker listener, Asker sender) {
    listeners.remove(listener);
    listeners.keySet().removeIf(Asker::isGone);
    if (listeners.size() == MOST) {
      makeRoom();
    }
    listeners.put(listener, sender);
  }

  /** This listener, and all that it has subscribed. */
  void remove(Asker who) {
    listeners.entrySet().removeIf(each -> each.getKey().equals(who) || each.getValue().equals(who));
  }

  void tell(Asker anyone, Message news) {
    answers.send(anyone, news);
  }

  void tellAll(Message news) {
    listeners.keySet().forEach(listener -> tell(listener, news));
  }

  void tellAllAnd(@Nullable Asker sender, Message news) {
    tellAll(news);
    tellOutsider(sender, news);
  }

  /** Unless they hear of it as a subscriber. */
  void tellOutsider(@Nullable Asker sender, Message news) {
    if (sender != null && !listeners.containsKey(sender)) {
      tell(sender, news);
    }
  }

  /**
   * The oldest goes, of those whose sender has made the most: one socket can't push out the rest.
   */
  private void makeRoom() {
    Map<Asker, Integer> made = new HashMap<>();
    listeners.values().forEach(sender -> made.merge(sender, 1, Integer::sum));
    Integer most = Collections.max(made.values());
    listeners.keySet().stream()
        .filter(listener -> most.equals(made.get(listeners.get(listener))))
        .findFirst()
        .ifPresent(listeners::remove);
  }
}
