package org.colla.concert.notify;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.colla.message.Message;
import org.colla.osc.Answers;
import org.colla.osc.Asker;
import org.jspecify.annotations.Nullable;

/** Keeps the subscribers, and sends to them. Only one thread may use it. */
final class SubscriberList {
  /** The list is limited, since a patch that is closed never unsubscribes. */
  private static final int MOST = 32;

  private final Answers answers;

  /** Maps the address where each subscriber listens to the address that it subscribed from. */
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

  /** Removes this subscriber, and all the subscriptions that it has made for other ports. */
  void remove(Asker who) {
    listeners.entrySet().removeIf(each -> each.getKey().equals(who) || each.getValue().equals(who));
  }

  void tell(Asker anyone, Message message) {
    answers.send(anyone, message);
  }

  void tellAll(Message message) {
    listeners.keySet().forEach(listener -> tell(listener, message));
  }

  void tellAllAnd(@Nullable Asker sender, Message message) {
    tellAll(message);
    tellOutsider(sender, message);
  }

  /** Sends to the sender of a command, unless it gets the message anyway as a subscriber. */
  void tellOutsider(@Nullable Asker sender, Message message) {
    if (sender != null && !listeners.containsKey(sender)) {
      tell(sender, message);
    }
  }

  /** Drops the oldest subscription of the busiest sender, so one socket can't push out the rest. */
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
