package org.colla.report;

import static org.colla.report.Html.fill;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.colla.concert.recording.LateMessages;

/** Draws one stretch of time as a line of the page, with the lanes of tempo and errors aligned. */
final class TempoChart {
  private static final double LEFT = 64;
  private static final double RIGHT = 990;
  private static final double TEMPO_TOP = 28;
  private static final double TEMPO_BOTTOM = 178;
  private static final double ON_TIME = 244;
  private static final double REACH = 44;
  private static final double MISSED = 308;
  private static final double DELAYED = 324;
  private static final double FOOT = 336;

  private final ReplayedPerformance take;
  private final ChartAxes axes;
  private final double from;
  private final double length;
  private final List<HeardEvent> events;
  private final StringBuilder svg = new StringBuilder();

  TempoChart(ReplayedPerformance take, ChartAxes axes, double from, double length) {
    this.take = take;
    this.axes = axes;
    this.from = from;
    this.length = length;
    events = take.events.stream().filter(heard -> holds(heard.date())).toList();
  }

  String draw(List<LateMessages> delays) {
    svg.append(
        fill(
            "<svg viewBox='0 0 1000 358' role='img' aria-label='Tempo and predictions from %s to %s'>\n",
            Html.clock(from), Html.clock(from + length)));
    gridLines();
    times();
    labels();
    curve("written", heard -> heard.event().tempo().bpm());
    events.forEach(this::marks);
    curve("tempo", HeardEvent::tempo);
    delays.stream().filter(lateMessages -> holds(lateMessages.date().value())).forEach(this::delay);
    return svg.append("</svg>\n").toString();
  }

  private void gridLines() {
    for (double tempo : axes.gridLines()) {
      gridLine("rule", y(tempo), Html.number(tempo, 2));
    }
    text("lane end", LEFT - 8, 14, "BPM");
    String reach = Html.lapse(axes.largestError());
    gridLine("rule", ON_TIME - REACH, "+" + reach);
    gridLine("zero", ON_TIME, "on time");
    gridLine("rule", ON_TIME + REACH, "−" + reach);
    text("end", LEFT - 8, MISSED + 4, "missed");
    text("end", LEFT - 8, DELAYED + 4, "sent late");
  }

  private void gridLine(String kind, double y, String caption) {
    svg.append(fill("<path class='%s' d='M%s %sH%s'/>\n", kind, LEFT, y, RIGHT));
    text("end", LEFT - 8, y + 4, caption);
  }

  private void times() {
    double gap = length <= 15 ? 1 : length <= 45 ? 5 : 10 * Math.ceil(length / 120);
    svg.append(fill("<path class='zero' d='M%s %sH%s'/>\n", LEFT, FOOT, RIGHT));
    for (double time = Math.ceil(from / gap) * gap; holds(time); time += gap) {
      svg.append(fill("<path class='zero' d='M%s %sv5'/>", x(time), FOOT));
      text("middle", x(time), FOOT + 18, Html.clock(time));
    }
  }

  /** Draws as many labels as there is room for. A bar's label is shown as its number. */
  private void labels() {
    double free = 0;
    for (HeardEvent heard : events) {
      double x = x(heard.date());
      if (!heard.event().labels().isEmpty() && x >= free) {
        String label = heard.event().labels().get(0).replaceFirst("^measure(?=\\d)", "");
        label = label.replaceFirst("^(.{20}).+", "$1…");
        double width = 7.0 * label.length() + 6;
        svg.append(fill("<path class='rule' d='M%s 4V%s'/>", x, FOOT));
        text(x + width > 1000 ? "label end" : "label", x + (x + width > 1000 ? -3 : 3), 14, label);
        free = x + width;
      }
    }
  }

  /** Draws a curve, which continues from the previous line and on to the next. */
  private void curve(String kind, ToDoubleFunction<HeardEvent> tempo) {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < take.events.size(); i++) {
      HeardEvent heard = take.events.get(i);
      double next = take.events.get(Math.min(i + 1, take.events.size() - 1)).date();
      if (next >= from && heard.date() < from + length) {
        double y = y(tempo.applyAsDouble(heard));
        path.append(path.isEmpty() ? fill("M%s %s", x(heard.date()), y) : fill("V%s", y));
        path.append(fill("H%s", x(next)));
      }
    }
    svg.append(fill("<path class='%s' d='%s'/>\n", kind, path));
  }

  private void marks(HeardEvent heard) {
    double x = x(heard.date());
    String about = "event " + heard.event().number() + " (" + take.placeOf(heard.event()) + ")";
    if (heard.wasPredicted()) {
      svg.append(
          fill(
              "<g><title>%s: %s, then %s BPM</title>",
              about, Html.offset(heard.error()), heard.tempo()));
      if (heard.played() > axes.slowest() && heard.played() < axes.fastest()) {
        svg.append(fill("<circle class='played' cx='%s' cy='%s' r='2.2'/>", x, y(heard.played())));
      }
      double share = heard.error() / axes.largestError();
      double tip = ON_TIME - REACH * Math.max(-1, Math.min(1, share));
      String side = share > 0 ? "late" : "early";
      svg.append(fill("<path class='%s' d='M%s %sV%s'/>", side, x, ON_TIME, tip));
      if (Math.abs(share) > 1) {
        svg.append(
            fill(
                "<path class='%s' d='M%s %sl3 %s 3 %s'/>",
                side, x - 3, tip, share > 0 ? -5 : 5, share > 0 ? 5 : -5));
      }
      svg.append("</g>\n");
    }
    if (!heard.missed().isEmpty()) {
      svg.append(
          fill(
              "<path class='missed' d='M%s %sl8 8m0-8l-8 8'><title>%s missed before %s</title></path>\n",
              x - 4, MISSED - 4, Html.count(heard.missed().size(), "event"), about));
    }
  }

  private void delay(LateMessages lateMessages) {
    svg.append(
        fill(
            "<path class='delay' d='M%s %sl5 5-5 5-5-5z'><title>%s late, %s omitted</title></path>\n",
            x(lateMessages.date().value()),
            DELAYED - 5,
            lateMessages.late(),
            lateMessages.omitted()));
  }

  private void text(String kind, double x, double y, String words) {
    svg.append(fill("<text class='%s' x='%s' y='%s'>%s</text>\n", kind, x, y, words));
  }

  private boolean holds(double date) {
    return date >= from && date < from + length;
  }

  private double x(double date) {
    return LEFT + (RIGHT - LEFT) * Math.max(0, Math.min(1, (date - from) / length));
  }

  private double y(double tempo) {
    return TEMPO_BOTTOM - (TEMPO_BOTTOM - TEMPO_TOP) * axes.height(tempo);
  }
}
