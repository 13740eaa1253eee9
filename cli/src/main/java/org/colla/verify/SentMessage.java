package org.colla.verify;

import java.util.List;
import org.colla.message.Atom;
import org.colla.message.Destination;
import org.colla.message.Output;
import org.colla.text.Span;
import org.colla.trace.OutputTrace;

/** A message, and the action that sent it. */
record SentMessage(Output.Send send, Span place) {
  private static final int LONGEST = 60;

  List<Atom> atoms() {
    return send.message().atoms();
  }

  /** Returns the receiver and this many first arguments, which name what the message is about. */
  Topic about(int arguments) {
    return new Topic(send.destination(), send.message().address(), atoms().subList(0, arguments));
  }

  record Topic(Destination destination, String address, List<Atom> arguments) {}

  @Override
  public String toString() {
    StringBuilder line = new StringBuilder();
    OutputTrace.append(line, send);
    String words = line.substring(line.indexOf(" ") + 1).strip().replaceFirst("^out ", "");
    return "`" + (words.length() > LONGEST ? words.substring(0, LONGEST) + "..." : words) + "`";
  }
}
