package org.colla.concert.reload;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.colla.concert.threads.MessageSize;
import org.colla.message.Atom;
import org.colla.message.Message;
import org.colla.osc.Arrival;
import org.colla.protocol.ControlCommand;
import org.colla.protocol.ControlCommand.ReloadOrder;
import org.colla.runtime.Engine;
import org.colla.sound.RackView;
import org.jspecify.annotations.Nullable;

/**
 * Holds the messages that wait while another thread reads score text. The table of commands says
 * which messages wait, and which of those make every later message wait too.
 */
final class WaitingMessages {
  private static final int MOST = 4096;
  private static final long MOST_BYTES = 32 << 20;

  /** The messages of {@code antescofo~} that do the same as a command that overtakes. */
  private static final Set<String> OVERTAKING_WORDS = Set.of("nextevent", "stop", "tempo");

  private final Engine engine;

  /** The messages that later ones may overtake. All of them came before those in {@link #line}. */
  private final Deque<Arrival> aside = new ArrayDeque<>();

  /** The first message that may not be overtaken, and all that came after it. */
  private final Deque<Arrival> line = new ArrayDeque<>();

  private long bytes;

  /** Whether an eval has been put aside, which nothing that it might also set may overtake. */
  private boolean evalAside;

  WaitingMessages(Engine engine) {
    this.engine = engine;
  }

  boolean isFull() {
    return aside.size() + line.size() >= MOST || bytes >= MOST_BYTES;
  }

  /** Whether a message that arrives now has to wait for the one whose text is being read. */
  boolean mustWait(Message message, Message reading) {
    return switch (orderOf(message, reading)) {
      case AT_ONCE -> false;
      case OVERTAKES -> !line.isEmpty();
      case WAITS, WAITS_ASIDE -> true;
    };
  }

  void add(Arrival arrival, Message reading) {
    bytes += MessageSize.of(arrival.message());
    if (line.isEmpty() && orderOf(arrival.message(), reading) == ReloadOrder.WAITS_ASIDE) {
      putAside(arrival);
    } else {
      line.add(arrival);
    }
  }

  /** Removes the next message that need wait no longer. If no text is being read, none need. */
  @Nullable Arrival poll(@Nullable Message reading) {
    evalAside &= !aside.isEmpty();
    Arrival next = reading == null ? (aside.isEmpty() ? line : aside).poll() : overtaking(reading);
    bytes -= next == null ? 0 : MessageSize.of(next.message());
    return next;
  }

  /** The line may have formed behind a command that has since been carried out. */
  private @Nullable Arrival overtaking(Message reading) {
    while (!line.isEmpty()
        && orderOf(line.element().message(), reading) == ReloadOrder.WAITS_ASIDE) {
      putAside(line.remove());
    }
    boolean waits =
        line.isEmpty() || orderOf(line.element().message(), reading) == ReloadOrder.WAITS;
    return waits ? null : line.remove();
  }

  private void putAside(Arrival arrival) {
    aside.add(arrival);
    Message message = arrival.message();
    evalAside |= ControlCommand.EVAL.matches(message);
  }

  private ReloadOrder orderOf(Message message, Message reading) {
    ControlCommand command = ControlCommand.of(message);
    if (command != null && command.reloadOrder() == ReloadOrder.AT_ONCE) {
      return ReloadOrder.AT_ONCE;
    }
    if (ControlCommand.LOAD.matches(reading)) {
      return ReloadOrder.WAITS; // Everything that follows a load is meant for the new score.
    }
    if (command == null || !command.accepts(message.atoms().size())) {
      // It is either for one of the score's oscrecvs, or will be refused.
      return ReloadOrder.OVERTAKES;
    }
    String variable = assignedIn(message);
    if (variable.isEmpty() && command != ControlCommand.RACK) {
      boolean overtakes =
          command == ControlCommand.ANTESCOFO && OVERTAKING_WORDS.contains(word(message, 0));
      return overtakes ? ReloadOrder.OVERTAKES : command.reloadOrder();
    }
    // An eval may set the same thing, and is read in a moment, so the order is kept.
    if (ControlCommand.EVAL.matches(reading)) {
      return ReloadOrder.WAITS;
    }
    // What the playing score lacks may be something that the reloaded text adds.
    if (command == ControlCommand.RACK) {
      return !evalAside && hasUnit(word(message, 1)) ? ReloadOrder.OVERTAKES : ReloadOrder.WAITS;
    } else if (!engine.names(variable).contains(variable)) {
      return ReloadOrder.WAITS_ASIDE;
    }
    return evalAside ? ReloadOrder.WAITS : ReloadOrder.OVERTAKES;
  }

  private boolean hasUnit(String name) {
    List<String> names = new ArrayList<>();
    RackView rack = engine.rack().orElse(new RackView(List.of(), List.of(), List.of()));
    rack.servers().forEach(server -> names.add(server.name()));
    for (RackView.Group group : rack.groups()) {
      names.add(group.name());
      group.tracks().forEach(track -> names.add(track.name()));
    }
    return names.contains(name);
  }

  /** The variable that a {@code set} or a patch's {@code setvar} assigns; else an empty string. */
  private static String assignedIn(Message message) {
    boolean setvar = ControlCommand.ANTESCOFO.matches(message) && word(message, 0).equals("setvar");
    if (!setvar && !ControlCommand.SET.matches(message)) {
      return "";
    }
    String name = word(message, setvar ? 1 : 0);
    return name.startsWith("$") ? name : "$" + name;
  }

  private static String word(Message message, int index) {
    List<Atom> atoms = message.atoms();
    return index < atoms.size() && atoms.get(index) instanceof Atom.Text text ? text.value() : "";
  }
}
