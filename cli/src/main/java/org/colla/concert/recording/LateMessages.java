package org.colla.concert.recording;

import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.colla.text.Source;
import org.colla.time.Seconds;

/**
 * The messages that missed their dates within one second, as a recording notes them.
 *
 * @param date the date of the first of them
 * @param late how many left more than a millisecond after their date
 * @param omitted how many never left
 * @param worst the longest time from a date until the last message of its instant had left
 */
public record LateMessages(Seconds date, long late, long omitted, Seconds worst) {
  private static final Pattern LINE =
      Pattern.compile(
          "(?m)^# late: at (\\d{1,9}\\.\\d+) s, (\\d{1,15}) late, (\\d{1,15}) omitted, worst (\\d{1,12}\\.\\d+) ms$");

  /** Reads all such notes from a recording. */
  public static List<LateMessages> in(Source recording) {
    return LINE.matcher(recording.text()).results().map(LateMessages::of).toList();
  }

  private static LateMessages of(MatchResult line) {
    return new LateMessages(
        new Seconds(Double.parseDouble(line.group(1))),
        Long.parseLong(line.group(2)),
        Long.parseLong(line.group(3)),
        new Seconds(Double.parseDouble(line.group(4)) / 1000));
  }

  LateMessages and(LateMessages next) {
    return new LateMessages(
        date,
        late + next.late,
        omitted + next.omitted,
        worst.isBefore(next.worst) ? next.worst : worst);
  }

  public String line() {
    return String.format(
        Locale.ROOT,
        "# late: at %.6f s, %d late, %d omitted, worst %.1f ms\n",
        date.value(),
        late,
        omitted,
        1000 * worst.value());
  }
}
