package org.colla.benchmark;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.colla.listener.Listening;
import org.colla.listener.Manner;
import org.colla.listener.StandIn;
import org.colla.listening.Follower;
import org.colla.listening.TempoModel;
import org.colla.message.Atom;
import org.colla.message.Input;
import org.colla.message.Status;
import org.colla.score.Event;
import org.colla.score.Score;
import org.colla.syntax.ScoreReader;
import org.colla.text.Source;
import org.colla.time.Beats;

/** Measures how long the listener takes to answer, on a long made-up score played badly. */
final class ListeningCost {
  private static final int EVENTS = 50_000;
  private static final int BETWEEN_SKIPS = 200;
  private static final int WARM_UP = 2000;

  private ListeningCost() {}

  static void print(PrintStream out) {
    Score score = score();
    Listening listening = new Listening();
    Follower follower = listening.follower(score);
    TempoModel model = listening.tempoModel(score);
    StandIn player = StandIn.human(score, new Manner(0.15, 0.03, 0.05), 1);
    Status status = new Status(Status.State.FOLLOWING, 0, Beats.ZERO, score.opening(), true);
    List<Long> notes = new ArrayList<>();
    List<Long> reports = new ArrayList<>();
    while (!player.nextDate().isNever()) {
      Input input = player.play(status);
      List<Atom> atoms = input.message().atoms();
      if (atoms.get(0) instanceof Atom.Int key
          && atoms.get(1) instanceof Atom.Int velocity
          && velocity.value() > 0) {
        long start = System.nanoTime();
        List<Event> events =
            follower.note((double) key.value(), (int) velocity.value(), input.date());
        notes.add(System.nanoTime() - start);
        follower.finishNote();
        for (Event event : events) {
          start = System.nanoTime();
          model.heard(event, input.date());
          reports.add(System.nanoTime() - start);
          if (reports.size() % BETWEEN_SKIPS == 0) {
            follower.expect(Math.max(1, event.number() - Tracking.SKIP));
          }
        }
      }
    }
    out.printf(Locale.ROOT, "cost on a score of %,d events, ms%n", EVENTS);
    print(out, "following a note", notes);
    print(out, "predicting the tempo", reports);
  }

  private static void print(PrintStream out, String what, List<Long> nanoseconds) {
    List<Long> sorted = nanoseconds.stream().skip(WARM_UP).sorted().toList();
    out.printf(
        Locale.ROOT,
        "  %-22s median %.3f  p99 %.3f%n",
        what,
        sorted.get(sorted.size() / 2) / 1e6,
        sorted.get(sorted.size() * 99 / 100) / 1e6);
  }

  /** Few pitches, so that most of it looks like somewhere else. */
  private static Score score() {
    Random random = new Random(1);
    int[] scale = {60, 62, 64, 65, 67, 69, 71, 72};
    StringBuilder text = new StringBuilder("BPM 100\n");
    for (int i = 0; i < EVENTS; i++) {
      text.append("CHORD (");
      for (int voice = random.nextInt(4); voice >= 0; voice--) {
        text.append(scale[random.nextInt(scale.length)] - 12 * voice).append(' ');
      }
      text.append(") ").append(1 + random.nextInt(3)).append("/4\n");
    }
    Source source = new Source("long.asco", text.toString());
    return ScoreReader.read(source, Path.of(""), RecordedPerformance.DISK).piece().score();
  }
}
