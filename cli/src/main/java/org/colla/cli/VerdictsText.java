package org.colla.cli;

import static org.colla.cli.io.Terminal.count;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.colla.bounds.Bounds;
import org.colla.concert.notify.Console;
import org.colla.message.Input;
import org.colla.text.Finding;
import org.colla.time.Seconds;
import org.colla.trace.InputTrace;
import org.colla.verify.Verdict;
import org.colla.verify.Verification;

/** Writes what {@code verify} has found as text, for people. */
final class VerdictsText {
  private static final int LINES_SHOWN = 8;

  private final Path score;
  private final FailureTraces failureTraces;

  VerdictsText(Path score, FailureTraces failureTraces) {
    this.score = score;
    this.failureTraces = failureTraces;
  }

  void write(List<Bounds.Dates> boxes, Verification verification, PrintStream out) {
    if (!boxes.isEmpty()) {
      writeTable(boxes, out);
    }
    for (Verdict verdict : verification.verdicts()) {
      Finding finding = verdict.finding();
      String cause = (verdict.proved() ? "proved: " : "sampled: ") + finding.cause();
      Finding shown = new Finding(finding.severity(), finding.span(), cause);
      if (finding.span().source().text().isEmpty()) {
        out.println(Console.printable(score + ": note: " + cause));
      } else {
        out.println(
            finding.severity() == Finding.Severity.NOTE ? shown.headline() : shown.render());
      }
      verdict.witness().ifPresent(witness -> writeReplay(finding, witness, out));
    }
    long failures =
        verification.verdicts().stream().filter(each -> each.finding().isError()).count();
    out.println(
        score
            + ": "
            + count(verification.runs(), "run")
            + ", "
            + (failures == 0 ? "no rule was broken" : count(failures, "failure")));
    out.flush();
  }

  private static void writeTable(List<Bounds.Dates> boxes, PrintStream out) {
    int width = boxes.stream().mapToInt(box -> title(box).length()).max().orElseThrow();
    String row = "%-" + Math.min(40, Math.max(3, width)) + "s  %-22s  %s%n";
    out.printf(row, "box", "starts (s)", "ends (s)");
    for (Bounds.Dates box : boxes) {
      out.printf(row, title(box), words(box.start()), words(box.end()));
    }
    out.println();
  }

  private static String title(Bounds.Dates box) {
    return "  ".repeat(box.depth()) + Console.printable(box.name().text());
  }

  private static String words(Optional<Bounds.Between> dates) {
    if (dates.isEmpty()) {
      return "never";
    }
    Seconds earliest = dates.get().earliest();
    Seconds latest = dates.get().latest();
    return number(earliest)
        + (latest.isNever() ? " or later" : latest.equals(earliest) ? "" : " to " + number(latest));
  }

  private static String number(Seconds date) {
    return String.format(Locale.ROOT, "%.3f", date.value()).replaceFirst("\\.?0+$", "");
  }

  private void writeReplay(Finding finding, Verdict.Witness witness, PrintStream out) {
    Optional<Path> file = failureTraces.save(finding, witness);
    List<Input> inputs = witness.inputs();
    out.println(
        "  at "
            + number(witness.date())
            + " s, with seed "
            + witness.seed()
            + " and "
            + (inputs.isEmpty() ? "no input" : count(inputs.size(), "input") + ":"));
    int shown = file.isPresent() ? Math.min(LINES_SHOWN, inputs.size()) : inputs.size();
    StringBuilder lines = new StringBuilder();
    inputs.subList(0, shown).forEach(input -> InputTrace.append(lines.append("    "), input));
    out.print(lines + (shown < inputs.size() ? "    ...\n" : ""));
    file.ifPresent(path -> out.println("  replay: " + failureTraces.command(path, witness)));
  }
}
