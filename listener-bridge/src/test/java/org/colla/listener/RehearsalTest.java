package org.colla.listener;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.colla.message.Atom;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.score.Event;
import org.colla.time.Seconds;
import org.junit.jupiter.api.Test;

class RehearsalTest {
  private static final String FIRST = Piece.tune(30, 1);
  private static final String SECOND = Piece.tune(50, 2);
  private static final Piece PIECE = Piece.of("BPM 60\n" + FIRST + SECOND);
  private static final Piece ANOTHER = Piece.of("BPM 60\n" + Piece.tune(80, 3));

  /** This player takes twice the time over event 50. */
  private static final List<Input> BREATHING = PIECE.reports(n -> n == 50 ? 2 : 1);

  private static Rehearsal bare(List<Input> inputs) {
    return new Rehearsal("monday.in", inputs, Optional.empty());
  }

  private static Rehearsal recording(Piece piece, List<Input> inputs) {
    return new Rehearsal(
        "monday.in", inputs, Fingerprint.parse(Fingerprint.of(piece.score()).toString()));
  }

  private static Map<Integer, Double> tempi(Piece piece, double factor, Rehearsal... rehearsals)
      throws Rehearsal.Unfit {
    return piece.tempi(
        Listening.rehearsed(piece.score(), List.of(rehearsals)), piece.reports(n -> factor));
  }

  private static void assertRefused(Rehearsal rehearsal, String cause) {
    assertThatExceptionOfType(Rehearsal.Unfit.class)
        .isThrownBy(() -> Listening.rehearsed(PIECE.score(), List.of(rehearsal)))
        .withMessageContaining(cause)
        .matches(unfit -> unfit.name().equals("monday.in"));
  }

  @Test
  void aBreathIsExpectedWhereItWasRehearsedScaledToTonightsTempo() throws Exception {
    Map<Integer, Double> tempi = tempi(PIECE, 0.75, bare(BREATHING));
    assertThat(tempi.get(49)).isCloseTo(80, withinPercentage(1));
    assertThat(tempi.get(50)).isCloseTo(40, withinPercentage(2));
  }

  @Test
  void aRehearsalOfLateOnsetsTeachesWhenTheEventsBegan() throws Exception {
    List<Input> onsets = new ArrayList<>();
    for (Input report : BREATHING) {
      double ago = onsets.size() % 2 == 0 ? 0 : 0.25;
      Atom event = report.message().atoms().get(0);
      onsets.add(
          new Input(
              report.date().plus(new Seconds(ago)),
              Message.of("/colla/onset", event, new Atom.Real(ago))));
    }
    assertThat(tempi(PIECE, 0.75, bare(onsets))).isEqualTo(tempi(PIECE, 0.75, bare(BREATHING)));
  }

  @Test
  void thePieceStartsAtTheTempoOfTheRehearsals() throws Exception {
    assertThat(tempi(PIECE, 1.5, bare(PIECE.reports(n -> 1.5))).values())
        .allSatisfy(bpm -> assertThat(bpm).isCloseTo(40, withinPercentage(2)));
  }

  @Test
  void aRehearsalDoesNotTouchATempoThatIsOff() throws Exception {
    Piece piece = Piece.of("BPM 60\ntempo off\n" + FIRST + "tempo on\n" + SECOND);
    assertThat(tempi(piece, 1.5, bare(piece.reports(n -> 1.5))).get(10)).isEqualTo(60);
  }

  @Test
  void aStopToTalkIsNoHabitButAFermataIs() throws Exception {
    Piece piece = Piece.of("BPM 60\n" + FIRST + "NOTE C4 1 @fermata\n" + SECOND);
    Map<Integer, Double> tempi =
        tempi(piece, 1, bare(piece.reports(n -> n == 20 ? 60 : n == 31 ? 4 : 1)));
    assertThat(tempi.get(20)).isCloseTo(60, withinPercentage(1));
    assertThat(tempi.get(31)).isCloseTo(15, withinPercentage(2));
  }

  @Test
  void rehearsalsByLabelByBeatAndByRawNotesAllTeach() throws Exception {
    StringBuilder text = new StringBuilder("BPM 60\n");
    List<String> lines = (FIRST + SECOND).lines().toList();
    List<Input> labels = new ArrayList<>();
    List<Input> beats = new ArrayList<>();
    List<Input> notes = new ArrayList<>();
    for (Event event : PIECE.score().events()) {
      Seconds date = BREATHING.get(event.number() - 1).date();
      text.append(lines.get(event.number() - 1))
          .append(" mark")
          .append(event.number())
          .append('\n');
      labels.add(
          new Input(date, Message.of("/colla/event", new Atom.Text("mark" + event.number()))));
      beats.add(Piece.at(date.value(), "beat", event.date().value()));
      event
          .chords()
          .get(0)
          .forEach(pitch -> notes.add(Piece.at(date.value(), "note", pitch.key(), 80)));
    }
    for (List<Input> inputs : List.of(labels, beats, notes)) {
      assertThat(tempi(Piece.of(text.toString()), 1, bare(inputs)).get(50))
          .isCloseTo(30, withinPercentage(2));
    }
  }

  @Test
  void aRecordingOfAnEditedScoreIsUsedWhereItStillFits() throws Exception {
    Piece longer = Piece.of("BPM 60\n" + FIRST + Piece.tune(7, 9) + SECOND);
    Piece shorter = Piece.of("BPM 60\n" + SECOND);
    Piece corrected = Piece.of("BPM 60\n" + FIRST.replaceFirst("NOTE \\d+", "NOTE 30") + SECOND);
    Rehearsal rehearsal = recording(PIECE, BREATHING);
    assertThat(tempi(longer, 1, rehearsal).get(57)).isCloseTo(30, withinPercentage(2));
    assertThat(tempi(longer, 1, rehearsal).get(50)).isCloseTo(60, withinPercentage(2));
    assertThat(tempi(shorter, 1, rehearsal).get(20)).isCloseTo(30, withinPercentage(2));
    assertThat(tempi(corrected, 1, rehearsal).get(50)).isCloseTo(30, withinPercentage(2));
  }

  @Test
  void aRehearsalIsUsedForBothOfTwoPassagesThatHaveChangedPlaces() throws Exception {
    Rehearsal rehearsal = recording(PIECE, PIECE.reports(n -> n == 10 || n == 50 ? 2 : 1));
    Map<Integer, Double> tempi = tempi(Piece.of("BPM 60\n" + SECOND + FIRST), 1, rehearsal);
    assertThat(tempi.get(20)).isLessThan(50);
    assertThat(tempi.get(60)).isLessThan(55);
  }

  @Test
  void anotherPieceIsRefusedByName() {
    assertRefused(recording(ANOTHER, ANOTHER.reports(n -> 1)), "a recording of another piece");
    assertRefused(bare(ANOTHER.reports(n -> 1)), "its rhythm is not this score's");
    assertRefused(bare(ANOTHER.notes(IntStream.rangeClosed(1, 80))), "notes are not in this score");
    assertRefused(bare(Piece.of(Piece.tune(200, 1)).reports(n -> 1)), "120 of its 200 reports");
    assertRefused(bare(List.of(Piece.at(1, "quit"))), "nothing to learn from");
  }

  @Test
  void aScoreLoadedLaterIsNotPlayedLikeTheOneRehearsed() throws Exception {
    Listening listening = Listening.rehearsed(PIECE.score(), List.of(recording(PIECE, BREATHING)));
    assertThat(ANOTHER.tempi(listening, ANOTHER.reports(n -> 1)).values()).containsOnly(60.0);
  }
}
