package org.colla.runtime;

import java.util.List;
import org.colla.message.Atom;
import org.colla.message.Message;
import org.colla.value.Values;

/**
 * Counts what the score gives out in one instant, all of which is held until the instant is over.
 */
final class OutputLimiter {
  /** What the rest of the piece may still send, once the sender of too much has been ended. */
  private static final int GRACE = 50_000;

  private long messages;
  private long arguments;
  private boolean overflowed;

  static long weightOf(String text) {
    return text.length() / Values.CHARACTERS_AN_ITEM;
  }

  static long weightOf(Message message) {
    List<Atom> atoms = message.atoms();
    long weight = atoms.size() + weightOf(message.address());
    for (int i = 0; i < atoms.size(); i++) {
      weight += atoms.get(i) instanceof Atom.Text text ? weightOf(text.value()) : 0;
    }
    return weight;
  }

  void beginInstant() {
    messages = 0;
    arguments = 0;
    overflowed = false;
  }

  boolean isNearlyFull() {
    return messages > RunLimits.MESSAGES - GRACE || arguments > RunLimits.ARGUMENTS - GRACE;
  }

  /** Counts one more message, or throws. */
  void admit(long weight) {
    int grace = overflowed ? GRACE : 0;
    boolean tooMany = messages >= RunLimits.MESSAGES + grace;
    if (tooMany || arguments + weight > RunLimits.ARGUMENTS + grace) {
      overflowed = true;
      throw new RunawayException(
          "this sends too much: one instant holds at most "
              + (tooMany ? RunLimits.MESSAGES + " messages" : RunLimits.ARGUMENTS + " arguments"));
    }
    messages++;
    arguments += weight;
  }
}
