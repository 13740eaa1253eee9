package org.colla.message;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.colla.score.Event;
import org.colla.score.Score;
import org.colla.text.Finding;
import org.colla.text.Span;
import org.colla.time.Seconds;
import org.colla.time.Tempo;

/** Something that the engine asks the outside to do, or tells it. */
public sealed interface Output {
  /**
   * A message to send.
   *
   * @param date its logical date
   * @param sure whether it must be sent however late it is
   */
  record Send(Seconds date, Destination destination, Message message, boolean sure)
      implements Output {}

  /**
   * Messages to this destination will follow.
   *
   * @param answered whether its replies are wanted, as {@code /colla/from NAME:PORT ADDRESS
   *     ARGS...}
   */
  record Connect(Destination destination, boolean answered, Span span) implements Output {}

  /** The score listens on this port, and wants {@code /colla/from PORT ADDRESS ARGS...}. */
  record Listen(int port, Span span) implements Output {}

  /** Text for a file, which may lie outside the score's folder and then needs permission. */
  record Write(Path file, String text, boolean append, Span span) implements Output {}

  /** A shell command, which needs permission. */
  record Execute(String command, Span span) implements Output {}

  /** The whole of a file in the score's folder, which is replaced atomically. */
  record Store(Path file, String text, Span span) implements Output {}

  /**
   * This destination is an scsynth, whose replies are wanted as {@code /colla/server NAME ...}.
   *
   * @param synthDefs the bytes that {@code /d_recv NAME} stands for
   * @param options scsynth's command-line options, in case colla starts it
   */
  record Attach(Destination server, Map<String, byte[]> synthDefs, List<String> options, Span span)
      implements Output {}

  /** The score asks for an attached server to be started, which needs permission. */
  record Boot(Destination server, Span span) implements Output {}

  /** An event has occurred, after this number of missed ones. Its date is its true onset. */
  record Reached(Seconds date, Event event, int missed, Tempo tempo) implements Output {}

  /** The transport or the tempo has changed, other than by an event. */
  record Changed(Status status) implements Output {}

  /** Another score has taken over. */
  record Loaded(Path file, Score score) implements Output {}

  /** The score has been reloaded in place; the status counts the new score's events. */
  record Revised(Score score, Status status) implements Output {}

  /** The text just received was played. Its value is empty unless it was an expression. */
  record Evaluated(String value) implements Output {}

  /** From now on, {@code factor} seconds of the piece pass in one second. */
  record Speed(double factor) implements Output {}

  /** A single step has run these actions. */
  record Stepped(List<Span> ran) implements Output {}

  /** The input just received could not be carried out, and changed nothing. */
  record Refused(String address, String cause) implements Output {}

  /** A part of the score went wrong. Each place is reported once. */
  record Faulted(Finding finding) implements Output {}

  /** The performance is over, and its releases are sent. */
  record Quit() implements Output {}
}
