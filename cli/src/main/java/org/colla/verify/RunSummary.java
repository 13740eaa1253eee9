package org.colla.verify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.colla.text.Finding;
import org.colla.text.Span;

/** Sums up the findings of the sampled performances, which are added in a fixed order. */
final class RunSummary {
  /** Findings on order come in large numbers, so only this many of each severity are listed. */
  private static final int ORDERS = 10;

  private static final class Seen {
    final Verdict first;
    int runs;
    int lastRun = -1;

    Seen(Verdict first) {
      this.first = first;
    }
  }

  private final ScoreUnderTest subject;

  /** The first run: the musician is exact, and each trigger window runs to its maximum. */
  private final SampledRun usual;

  private final Map<String, Seen> seen = new LinkedHashMap<>();
  private PeakRate rate = new PeakRate();
  private int runs;
  private int tooLong;
  private int mostBoxes;

  RunSummary(ScoreUnderTest subject, SampledRun usual) {
    this.subject = subject;
    this.usual = usual;
    add(usual);
  }

  void add(SampledRun run) {
    run.faults.forEach(this::count);
    usual.order.against(run.order).forEach(this::count);
    if (run.ended) {
      run.hangingNoteCheck
          .hanging(usual.ended ? usual.hangingNoteCheck : run.hangingNoteCheck)
          .forEach(this::count);
    }
    for (Span place : run.endless) {
      count(
          Verdict.sampled(
              "never-ends",
              Finding.warning(
                  place, "this was still playing long after the last input, and may never end")));
    }
    for (Span box : run.unfinished) {
      count(
          Verdict.sampled(
              "cut-short",
              Finding.note(
                  box,
                  "the run was stopped while this box was waiting out a computed length, so what follows it was not tried")));
    }
    rate = run.rate.peak > rate.peak ? run.rate : rate;
    mostBoxes = run.exact ? Math.max(mostBoxes, run.mostBoxes) : mostBoxes;
    tooLong += run.wasTooLong() ? 1 : 0;
    runs++;
  }

  private void count(Verdict verdict) {
    Finding finding = verdict.finding();
    Seen known =
        seen.computeIfAbsent(
            verdict.kind() + finding.severity() + finding.span().place(),
            unused -> new Seen(verdict));
    known.runs += known.lastRun == runs ? 0 : 1;
    known.lastRun = runs;
  }

  List<Verdict> verdicts() {
    List<Verdict> verdicts = new ArrayList<>();
    Map<Finding.Severity, Integer> orders = new TreeMap<>();
    List<Seen> oftenFirst = new ArrayList<>(seen.values());
    oftenFirst.sort(Comparator.comparingInt(each -> -each.runs));
    int left = 0;
    for (Seen each : oftenFirst) {
      if (each.first.kind().equals("order")
          && orders.merge(each.first.finding().severity(), 1, Integer::sum) > ORDERS) {
        left++;
      } else {
        verdicts.add(each.first.adding(" (in " + each.runs + " of " + runs + " runs)"));
      }
    }
    if (left > 0) {
      verdicts.add(note("order", left + " more messages changed places, no more often than those"));
    }
    if (tooLong > 0) {
      verdicts.add(
          note("cut-short", tooLong + " of " + runs + " runs were too long to be played out"));
    }
    verdicts.addAll(mostBoxesAtOnce());
    verdicts.add(peakRate());
    return verdicts;
  }

  private Verdict peakRate() {
    SentMessage busiest = rate.busiest;
    if (busiest == null) {
      return note("peak-rate", "no message is sent");
    }
    return note(
        "peak-rate",
        String.format(
            Locale.ROOT,
            "the peak rate is %d %s in one second, up to %s at %.1f s",
            rate.peak,
            rate.peak == 1 ? "message" : "messages",
            busiest,
            busiest.send().date().value()));
  }

  /** Reports the most boxes at once. The figure is exact if a run reaches the proved limit. */
  private List<Verdict> mostBoxesAtOnce() {
    if (subject.bounds().boxes().isEmpty()) {
      return List.of();
    }
    OptionalInt limit = subject.bounds().mostAtOnce();
    Verdict reached = note("most-boxes", "the most boxes seen running at once is " + mostBoxes);
    if (limit.isEmpty()) {
      return List.of(reached);
    }
    boolean exact = limit.getAsInt() == mostBoxes;
    String cause =
        "the most boxes that can run at once is "
            + (exact ? "" : "no more than ")
            + limit.getAsInt();
    Verdict proved = Verdict.proved("most-boxes", Finding.note(subject.top(), cause));
    return exact ? List.of(proved) : List.of(proved, reached);
  }

  private Verdict note(String kind, String cause) {
    return Verdict.sampled(kind, Finding.note(subject.top(), cause));
  }
}
