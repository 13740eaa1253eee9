package org.colla.trace;

import java.util.ArrayList;
import java.util.List;
import org.colla.kernel.Moment;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.text.Finding;
import org.colla.text.Source;
import org.colla.time.Seconds;

/**
 * The messages sent, written as {@code SECONDS DESTINATION ADDRESS ARGS...} on each line.
 *
 * @param findings every fault; a faulty line is left out
 */
public record OutputTrace(List<Line> lines, List<Finding> findings) {
  /** One message that was sent. */
  public record Line(Seconds date, String destination, Message message) {}

  public static OutputTrace read(Source source) {
    TraceReader text = new TraceReader(source);
    List<Line> lines = new ArrayList<>();
    Runnable line =
        () ->
            lines.add(
                new Line(
                    text.date(), text.word("a destination"), text.message(/* arrays= */ true)));
    return new OutputTrace(lines, text.read(line, () -> {}));
  }

  /** Writes a line for each message of a moment; those that it omits become comments. */
  public static void append(StringBuilder text, Moment moment) {
    for (Output output : moment.outputs()) {
      if (output instanceof Output.Send send) {
        append(moment.omits(send) ? text.append("# omitted ") : text, send);
      }
    }
  }

  /** Writes one line. Reals are written as the float32 that is sent. */
  public static void append(StringBuilder text, Output.Send send) {
    TraceTokens.appendDate(text, send.date());
    TraceTokens.appendText(text.append(' '), send.destination().name());
    TraceTokens.appendMessage(text, send.message(), /* float32= */ true);
  }
}
