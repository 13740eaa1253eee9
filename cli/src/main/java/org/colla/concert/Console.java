package org.colla.concert;

import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.StringJoiner;
import org.colla.kernel.Moment;
import org.colla.message.Atom;
import org.colla.message.Destination;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.osc.Tally;
import org.colla.osc.Warnings;
import org.colla.text.Finding;
import org.colla.time.RateLimiter;
import org.colla.trace.OutputTrace;
import org.slf4j.Logger;

/** A few calm lines for whoever sits at the desk. If nobody reads them, they are dropped. */
public final class Console implements Observer, Warnings {
  private static final int LONGEST_LINE = 300;
  private static final int FAULTS_REMEMBERED = 256;
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  private final Logger log;
  private final PrintStream out;
  private final boolean showsAll;
  private final WorkerThread worker = new WorkerThread("console", 1024, this::settle);

  /** Apart from the news, since either stream may be the one that nobody reads. */
  private final WorkerThread printer = new WorkerThread("printer", 1024, this::flush);

  // The real-time thread's.
  private final RateLimiter refusals = RateLimiter.of(10, 1);
  private final RateLimiter prints = RateLimiter.of(200, 50);
  private long unshown;

  // The console thread's.
  private final RateLimiter positions = RateLimiter.of(1, 1);
  private final RateLimiter warnings = RateLimiter.of(500, 2);
  private final RateLimiter reloads = RateLimiter.of(50, 5);
  private final RateLimiter skips = RateLimiter.of(1, 1);
  private final Deque<String> faultsShown = new ArrayDeque<>();
  private final PositionLine positionLine = new PositionLine();
  private long skipped;

  /** News goes to the log. What the score prints goes to {@code out}, or all that it sends does. */
  public Console(Logger log, PrintStream out, boolean showsAll) {
    this.log = log;
    this.out = out;
    this.showsAll = showsAll;
    worker.start();
    printer.start();
  }

  /** From any thread. */
  @Override
  public void say(String news) {
    worker.post(() -> log.info(printable(news)));
  }

  @Override
  public void warn(String cause) {
    String line = "warning: " + printable(cause);
    worker.post(() -> complain(line));
  }

  @Override
  public void warn(Finding finding) {
    if (finding.severity() != Finding.Severity.NOTE) {
      worker.post(() -> complain(finding));
    }
  }

  @Override
  public void hear(Moment moment) {
    boolean sends = false;
    for (Output output : moment.outputs()) {
      if (output instanceof Output.Send send) {
        sends = true;
        if (!showsAll && isPrint(send) && !moment.omits(send) && allows(prints)) {
          printer.post(() -> out.println(printable(words(send.message()))));
        }
      } else if (output instanceof Output.Refused refused) {
        refused(refused);
      } else if (output instanceof Output.Faulted faulted) {
        warn(faulted.finding());
      } else if (Subscribers.isNews(output) || Subscribers.isAnswer(output)) {
        worker.post(() -> note(output));
      }
    }
    if (sends && showsAll) {
      printer.post(() -> show(moment));
    }
  }

  void refused(Output.Refused refused) {
    if (allows(refusals)) {
      String address = printable(refused.address());
      String cause = printable(refused.cause());
      worker.post(() -> complain(address, cause));
    }
  }

  void listener(SilenceDetector.News news) {
    if (news.silent()) {
      String outcome = news.playsOn() ? "playing on alone" : "waiting";
      warn("the listener is silent since event " + news.event() + "; " + outcome);
    } else {
      say("the listener is back");
    }
  }

  /** The last lines of a concert. */
  void sumUp(Tally tally, long junk) {
    printer.close(PATIENCE); // The last line comes last, on a terminal that shows both streams.
    worker.post(this::showPosition);
    worker.post(this::showSkipped);
    if (junk > 0 || unshown > 0) {
      say("packets that were not OSC: " + junk + "; lines too many to show: " + unshown);
    }
    String counts =
        "sent " + tally.sent() + ", late " + tally.late() + ", omitted " + tally.omitted();
    say(tally.sent() == 0 ? counts : counts + "; " + lateness(tally));
  }

  private static String lateness(Tally tally) {
    return String.format(
        Locale.ROOT,
        "lateness in ms: p50 %.3f, p99 %.3f, p99.9 %.3f, max %.3f",
        tally.lateness(50).value() * 1e3,
        tally.lateness(99).value() * 1e3,
        tally.lateness(99.9).value() * 1e3,
        tally.lateness(100).value() * 1e3);
  }

  @Override
  public void close() {
    printer.close(PATIENCE);
    worker.close(PATIENCE);
  }

  private void complain(Finding finding) {
    if (finding.isError()) {
      if (faultsShown.size() == FAULTS_REMEMBERED) {
        faultsShown.remove();
      }
      faultsShown.add(printable(finding.headline()));
    }
    complain(finding.render());
  }

  /** A faulty score is refused for its first fault, which has just been shown with its line. */
  private void complain(String address, String cause) {
    boolean shown = faultsShown.remove(cause);
    String why = shown ? "refused for the fault above; the score stays as it was" : cause;
    complain("warning: " + printable(address + ": " + why));
  }

  private void complain(String line) {
    if (warnings.allows(System.nanoTime())) {
      log.warn(line);
    } else {
      skipped++;
    }
  }

  private boolean allows(RateLimiter limiter) {
    boolean allowed = limiter.allows(System.nanoTime());
    unshown += allowed ? 0 : 1;
    return allowed;
  }

  private void show(Moment moment) {
    StringBuilder text = new StringBuilder();
    OutputTrace.append(text, moment);
    out.print(text);
  }

  private void note(Output news) {
    positionLine.note(news);
    if (news instanceof Output.Revised revised) {
      if (reloads.allows(System.nanoTime())) {
        log.info(
            "reloaded: {} events, at event {}", revised.score().size(), revised.status().event());
      } else {
        skipped++;
      }
    }
  }

  /** Only the latest position is worth a line, and only once a second. */
  private boolean settle() {
    if (positionLine.areNews() && positions.allows(System.nanoTime())) {
      showPosition();
    }
    skipped += worker.takeDropped() + printer.takeDropped();
    if (skipped > 0 && skips.allows(System.nanoTime())) {
      showSkipped();
    }
    return !positionLine.areNews() && skipped == 0;
  }

  private void showSkipped() {
    skipped += printer.takeDropped();
    if (skipped > 0) {
      log.warn("warning: the console fell behind, and left out {} lines", skipped);
    }
    skipped = 0;
  }

  private boolean flush() {
    out.flush();
    return true;
  }

  private void showPosition() {
    if (positionLine.areNews()) {
      log.info(printable(positionLine.take()));
    }
  }

  private static boolean isPrint(Output.Send send) {
    return send.message().address().equals("/print")
        && send.destination().name().equals(Destination.OUT.name());
  }

  private static String words(Message message) {
    StringJoiner line = new StringJoiner(" ");
    for (Atom atom : message.atoms()) {
      if (atom instanceof Atom.Int whole) {
        line.add(Long.toString(whole.value()));
      } else if (atom instanceof Atom.Real real) {
        line.add(Float.toString((float) real.value()));
      } else if (atom instanceof Atom.Text text) {
        line.add(text.value());
      } else {
        line.add(atom == Atom.Bracket.OPEN ? "[" : "]");
      }
    }
    return line.toString();
  }

  /** Text from the network must not steer the terminal, or pass for another line. */
  public static String printable(String text) {
    StringBuilder line = new StringBuilder();
    text.codePoints()
        .limit(LONGEST_LINE)
        .forEach(point -> line.appendCodePoint(Character.isISOControl(point) ? ' ' : point));
    return line.length() < text.length() ? line + "..." : line.toString();
  }
}
