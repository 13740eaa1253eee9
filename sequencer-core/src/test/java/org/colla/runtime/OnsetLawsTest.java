package org.colla.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import org.colla.listening.Follower;
import org.colla.listening.Listener;
import org.colla.listening.Metronome;
import org.colla.listening.TempoModel;
import org.colla.message.Atom;
import org.colla.message.Input;
import org.colla.message.Output;
import org.colla.score.Event;
import org.colla.score.Score;
import org.colla.time.Seconds;
import org.colla.time.Tempo;
import org.junit.jupiter.api.Test;

/** Compares late onsets with punctual reports of the same performance, on many seeded pieces. */
class OnsetLawsTest {
  private static final int PIECES = 150;
  private static final double LONGEST_LAG = 0.6;
  private static final double ROUNDING = 1e-5;

  /** Actions of the kinds that a {@link RandomPiece} lacks, to go under its first event. */
  private static final String OTHER_KINDS =
      """
      loop 0.7 { $n := 1 } during [6]
      loop 900ms @tight { colla::note 60 90 0.4 } during [5 s]
      whenever ($n) { 130ms /w }
      whenever ($BEAT_POS) { 0.1 /b }
      group @tempo := 2 * $RT_TEMPO { loop 1.7 { /t } during [5 #] }
      group @progressive { loop 1.1 { /p } during [5 #] }
      curve @grain := 0.9 @action := { /c } { $x { { 0 } 4 { 1 } } }
      """;

  private record Onset(int event, double began, double reported) {
    Input punctual() {
      return Take.input(began, "event", event);
    }

    Input late() {
      return Take.input(reported, "onset", event, reported - began);
    }

    boolean isUnreportedAt(double date) {
      return date > began - ROUNDING && date < reported + ROUNDING;
    }
  }

  @Test
  void withAgoZeroAnOnsetIsAnEvent() {
    for (int seed = 0; seed < PIECES; seed++) {
      RandomPiece piece = new RandomPiece(seed, RandomPiece.ANY);
      List<Onset> onsets = punctualOnsets(piece, 0.3);
      assertThat(late(piece.text, onsets).outputs)
          .as(piece.text)
          .isEqualTo(punctual(piece.text, onsets).outputs);
    }
  }

  /** This holds for every kind of action, and with missed events. */
  @Test
  void ifNothingFallsDueBeforeAReportOnlyWhatItFindsOverdueIsMoved() {
    for (int seed = 0; seed < PIECES; seed++) {
      RandomPiece piece = new RandomPiece(seed, RandomPiece.ANY);
      String text = withOtherKinds(piece);
      Random random = new Random(seed);
      List<Onset> played = punctualOnsets(piece, 0.3);
      List<Onset> onsets = new ArrayList<>();
      Take late = take(text);
      for (int i = 0; i < played.size(); i++) {
        double began = played.get(i).began();
        double next = i + 1 < played.size() ? played.get(i + 1).began() : began + LONGEST_LAG;
        double quietUntil = Math.min(next, late.until(began - ROUNDING).engine.nextDate().value());
        double lag = random.nextDouble() * Math.max(0, quietUntil - began - ROUNDING);
        onsets.add(new Onset(played.get(i).event(), began, microseconds(began + lag)));
        late.hear(List.of(onsets.get(i).late()));
      }
      List<String> expected =
          punctual(text, onsets).all(Output.Send.class).stream()
              .map(send -> Take.line(heldUntilReported(send, onsets)))
              .toList();
      assertThat(late.until(1000).sent()).as(text).isEqualTo(expected);
    }
  }

  /**
   * This holds if no event is missed, the delays are in beats, and the groups are all loose or all
   * tight. A report may come after the next event has begun.
   */
  @Test
  void aMessageLeavesAtItsPunctualDateUnlessAReportWasOnItsWay() {
    for (int seed = 0; seed < PIECES; seed++) {
      RandomPiece piece = new RandomPiece(seed, List.of(seed % 2 == 0 ? "@loose" : "@tight"));
      List<Onset> onsets = lateOnsets(piece, seed);
      Map<Integer, Double> punctual =
          punctual(piece.text, onsets).all(Output.Send.class).stream()
              .collect(Collectors.toMap(OnsetLawsTest::number, send -> send.date().value()));
      for (Output.Send send : late(piece.text, onsets).all(Output.Send.class)) {
        double date = send.date().value();
        if (onsets.stream().noneMatch(onset -> onset.isUnreportedAt(date))) {
          assertThat(Math.abs(date - punctual.get(number(send))))
              .as(piece.text)
              .isLessThan(ROUNDING);
        }
      }
    }
  }

  /** This holds if no event is missed, whatever the groups' attributes. */
  @Test
  void noMessageIsLostAndEachGroupKeepsItsOrder() {
    for (int seed = 0; seed < PIECES; seed++) {
      RandomPiece piece = new RandomPiece(seed, RandomPiece.ANY);
      List<Integer> numbers =
          late(piece.text, lateOnsets(piece, seed)).all(Output.Send.class).stream()
              .map(OnsetLawsTest::number)
              .toList();
      assertThat(numbers).as(piece.text).hasSameSizeAs(piece.groupOf).doesNotHaveDuplicates();
      assertThat(numbers.stream().collect(Collectors.groupingBy(piece.groupOf::get)).values())
          .as(piece.text)
          .allSatisfy(group -> assertThat(group).isSorted());
    }
  }

  @Test
  void amongAnyCommandsAnOnsetLeavesNothingOverdue() {
    for (int seed = 0; seed < PIECES; seed++) {
      RandomPiece piece = new RandomPiece(seed, RandomPiece.ANY);
      Take take = new Take(withOtherKinds(piece));
      Random random = new Random(seed);
      double date = 0;
      for (int i = 0; i < 60; i++) {
        date = microseconds(date + 0.001 + 0.3 * random.nextDouble());
        int event = 1 + random.nextInt(piece.events);
        List<String> plain = List.of("start", "pause", "resume", "resume", "step", "alone", "next");
        switch (random.nextInt(8)) {
          case 0 -> take.at(date, "goto", event);
          case 1 -> take.at(date, "speed", 0.1 + 3 * random.nextDouble());
          case 2, 3 -> take.at(date, plain.get(random.nextInt(plain.size())));
          default -> take.at(date, "onset", event, random.nextDouble());
        }
        assertThat(take.engine.nextDate().value()).as(piece.text).isGreaterThan(date);
      }
      assertThat(take.all(Output.Faulted.class)).isEmpty();
      assertThat(take.all(Output.Refused.class)).noneMatch(no -> no.cause().contains("failed"));
      assertThat(take.all(Output.Send.class).stream().map(send -> send.date().value()).toList())
          .isSorted();
    }
  }

  private static String withOtherKinds(RandomPiece piece) {
    return piece.text.replaceFirst("/12\n", "$0" + Matcher.quoteReplacement(OTHER_KINDS));
  }

  private static List<Onset> punctualOnsets(RandomPiece piece, double missed) {
    List<Onset> onsets = new ArrayList<>();
    for (Input input : piece.played(missed, 0.4, 1)) {
      double date = microseconds(input.date().value());
      onsets.add(new Onset((int) ((Atom.Int) input.message().atoms().get(0)).value(), date, date));
    }
    return onsets;
  }

  private static List<Onset> lateOnsets(RandomPiece piece, int seed) {
    Random random = new Random(seed);
    List<Onset> onsets = new ArrayList<>();
    double reported = 0;
    for (Onset onset : punctualOnsets(piece, 0)) {
      reported = Math.max(reported, onset.began() + LONGEST_LAG * random.nextDouble());
      onsets.add(new Onset(onset.event(), onset.began(), microseconds(reported)));
    }
    return onsets;
  }

  private static Output.Send heldUntilReported(Output.Send send, List<Onset> onsets) {
    double date = send.date().value();
    for (Onset onset : onsets) {
      date = date >= onset.began() && date < onset.reported() ? onset.reported() : date;
    }
    return new Output.Send(new Seconds(date), send.destination(), send.message(), false);
  }

  private static Take punctual(String text, List<Onset> onsets) {
    return take(text).hear(onsets.stream().map(Onset::punctual).toList()).until(1000);
  }

  private static Take late(String text, List<Onset> onsets) {
    return take(text).hear(onsets.stream().map(Onset::late).toList()).until(1000);
  }

  private static Take take(String text) {
    return new Take(text, 0, new LastInterval());
  }

  private static int number(Output.Send send) {
    return (int) ((Atom.Int) send.message().atoms().get(0)).value();
  }

  private static double microseconds(double seconds) {
    return Math.rint(seconds * 1e6) / 1e6;
  }

  /** Answers with the tempo between the last two events, so any error in a date shows. */
  private static final class LastInterval implements Listener, TempoModel {
    private double beats = Double.NaN;
    private double seconds;

    @Override
    public Tempo heard(Event event, Seconds date) {
      double bpm = 60 * (event.date().value() - beats) / (date.value() - seconds);
      beats = event.date().value();
      seconds = date.value();
      return Double.isNaN(bpm) ? event.tempo() : new Tempo(bpm);
    }

    @Override
    public void told(Tempo tempo) {}

    @Override
    public void interrupted() {}

    @Override
    public TempoModel tempoModel(Score score) {
      return this;
    }

    @Override
    public Follower follower(Score score) {
      return new Metronome();
    }
  }
}
