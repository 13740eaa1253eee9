package org.colla.monitor;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.colla.message.Atom;
import org.colla.message.Message;
import org.colla.protocol.ControlCommand;

/** Checks the conductor's requests, and passes them on as OSC messages, so they are recorded. */
final class PageCommands {
  private static final int MOST_ARGUMENTS = 7;
  private static final int LONGEST_WORD = 1000;

  /** Rack methods that a page may call, with a number only, since a string could name a file. */
  private static final Set<String> SETTINGS = Set.of("set", "volume", "send", "bypass");

  private static final Set<String> PRESETS = Set.of("save", "recall");

  private final Podium podium;
  private final Function<String, Optional<Message>> triggers;

  PageCommands(Podium podium, Function<String, Optional<Message>> triggers) {
    this.podium = podium;
    this.triggers = triggers;
  }

  /** Passes a request on, or else returns why it is refused. */
  Optional<String> forward(JsonNode request) {
    boolean point = request.has("point");
    Optional<Message> message =
        point ? triggers.apply(request.get("point").asText()) : read(request.path("order"));
    message.ifPresent(podium::receive);
    return message.isPresent()
        ? Optional.empty()
        : Optional.of(point ? "that interaction point is not open" : "a page can't ask for that");
  }

  private static boolean isAllowed(ControlCommand command, JsonNode words) {
    if (command != ControlCommand.RACK) {
      return command.isOpenToPage();
    }
    String method = words.path(3).asText();
    return PRESETS.contains(method)
        || (SETTINGS.contains(method) && words.get(words.size() - 1).isNumber());
  }

  /** Reads a command's name and its arguments. Empty if a page may not send that command. */
  private static Optional<Message> read(JsonNode words) {
    ControlCommand command = ControlCommand.at(ControlCommand.PREFIX + words.path(0).asText());
    if (command == null || words.size() > MOST_ARGUMENTS || !isAllowed(command, words)) {
      return Optional.empty();
    }
    List<Atom> atoms = new ArrayList<>();
    for (int i = 1; i < words.size(); i++) {
      JsonNode word = words.get(i);
      if (word.isInt()) {
        atoms.add(new Atom.Int(word.intValue()));
      } else if (word.isNumber() && Double.isFinite(word.doubleValue())) {
        atoms.add(new Atom.Real(word.doubleValue()));
      } else if (word.isTextual() && word.textValue().length() <= LONGEST_WORD) {
        atoms.add(new Atom.Text(word.textValue()));
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(command.message(List.copyOf(atoms)));
  }
}
