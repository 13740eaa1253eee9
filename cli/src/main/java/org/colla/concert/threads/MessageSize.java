package org.colla.concert.threads;

import org.colla.message.Atom;
import org.colla.message.Message;

/** Estimates the bytes that a message takes in a queue or a recording, so they can be limited. */
public final class MessageSize {
  private MessageSize() {}

  public static long of(Message message) {
    long size = message.address().length();
    for (Atom atom : message.atoms()) {
      size += 24 + (atom instanceof Atom.Text text ? text.value().length() : 0);
    }
    return size;
  }
}
