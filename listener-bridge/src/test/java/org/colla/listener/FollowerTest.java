package org.colla.listener;

import static java.util.stream.IntStream.concat;
import static java.util.stream.IntStream.rangeClosed;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colla.listening.Follower;
import org.colla.message.Atom;
import org.colla.message.Input;
import org.colla.message.Output;
import org.colla.score.Event;
import org.junit.jupiter.api.Test;

class FollowerTest {
  private static final Piece TUNE = Piece.of("BPM 100\n" + Piece.tune(400, 1));

  /** Plays keys written KEY@SECONDS, and gives the events reached as NUMBER@SECONDS. */
  private static String follow(String score, String keys) {
    List<Input> notes =
        Stream.of(keys.split(" ", -1))
            .map(key -> key.split("@", -1))
            .map(
                key -> Piece.at(Double.parseDouble(key[1]), "note", Double.parseDouble(key[0]), 80))
            .toList();
    return Piece.of("BPM 60\n" + score.replace(", ", "\n")).reached(new Listening(), notes).stream()
        .map(
            r ->
                r.event().number()
                    + "@"
                    + BigDecimal.valueOf(r.date().value()).stripTrailingZeros().toPlainString())
        .collect(Collectors.joining(" "));
  }

  private static List<Integer> follow(Piece piece, IntStream numbers) {
    return piece.reached(new Listening(), piece.notes(numbers)).stream()
        .map(r -> r.event().number())
        .toList();
  }

  /** A key and the tone above it in turn, from 2 s on. */
  private static String shake(int key, int notes, double apart) {
    return IntStream.range(0, notes)
        .mapToObj(i -> (key + 2 * (i % 2)) + "@" + (2 + i * apart))
        .collect(Collectors.joining(" "));
  }

  private static Integer[] events(int first, int last) {
    return rangeClosed(first, last).boxed().toArray(Integer[]::new);
  }

  @Test
  void aChordIsReportedOnceAtItsFirstNoteHoweverItIsRolled() {
    assertThat(
            follow(
                "CHORD (48 55 64 72) 1, CHORD (48 57 65 72) 1",
                "48@1 55@1.1 64@1.2 72@1.3 72@2 48@2.01 57@2.02 65@2.03"))
        .isEqualTo("1@1 2@2");
  }

  @Test
  void theAnswersAreTheSameWhetherOrNotEachNoteIsFinished() {
    Follower finished = new Listening().follower(TUNE.score());
    Follower unfinished = new Listening().follower(TUNE.score());
    Random random = new Random(1);
    List<Event> reached = new ArrayList<>();
    for (Input note : TUNE.notes(concat(rangeClosed(1, 200), rangeClosed(120, 400)))) {
      double slip = random.nextInt(20) == 0 ? 1 : 0;
      double pitch = ((Atom.Real) note.message().atoms().get(0)).value() + slip;
      List<Event> answer = finished.note(pitch, 80, note.date());
      finished.finishNote();
      assertThat(unfinished.note(pitch, 80, note.date())).isEqualTo(answer);
      reached.addAll(answer);
    }
    assertThat(reached).hasSizeGreaterThan(450).endsWith(TUNE.score().event(400));
  }

  @Test
  void repeatedNotesAreCountedOneByOne() {
    assertThat(
            follow(
                "NOTE 60 1/4, NOTE 60 1/4, NOTE 60 1/4, NOTE 62 1", "60@1 60@1.25 60@1.5 62@1.75"))
        .isEqualTo("1@1 2@1.25 3@1.5 4@1.75");
  }

  @Test
  void aWrongNoteInTimeStandsForTheRightOne() {
    assertThat(follow("NOTE 60 1, NOTE 64 1, NOTE 67 1, NOTE 72 1", "60@1 64@2 68@3 72@4"))
        .isEqualTo("1@1 2@2 3@3 4@4");
  }

  @Test
  void anExtraNoteMovesNothingAndADroppedOneIsPassedOver() {
    assertThat(follow("NOTE 60 1, NOTE 64 1, NOTE 67 1, NOTE 72 1", "60@1 90@1.3 64@2 72@4"))
        .isEqualTo("1@1 2@2 4@4");
  }

  @Test
  void aTrillLastsItsLengthEvenWhenItEndsOnOneOfItsOwnNotes() {
    String trill = shake(69, 8, 0.125);
    assertThat(
            follow("NOTE 60 1, TRILL (69 71) 1, CHORD (48 69) 1", "60@1 " + trill + " 69@3 48@3"))
        .isEqualTo("1@1 2@2 3@3");
  }

  @Test
  void aTrillThatEndsOnALoneNoteOfItsOwnIsLeftAtMostOneShakeEarly() {
    assertThat(
            follow(
                "NOTE 60 1, TRILL (69 71) 2, NOTE 69 1, NOTE 67 1",
                "60@1 " + shake(69, 16, 0.125) + " 69@4 67@5"))
        .isIn("1@1 2@2 3@4 4@5", "1@1 2@2 3@3.75 4@5");
  }

  @Test
  void aTrillThatIsNotWrittenStaysOnItsNote() {
    assertThat(
            follow(
                "NOTE 60 1, NOTE 74 2, NOTE 72 1, NOTE 76 1",
                "60@1 " + shake(74, 15, 0.125) + " 72@4 76@5"))
        .isEqualTo("1@1 2@2 3@4 4@5");
  }

  @Test
  void aPlayerWhoGoesBackAFewNotesIsWaitedForAndNotTakenToBeAtTheEnd() {
    String tune =
        "NOTE 60 1, NOTE 67 1, NOTE 69 1, NOTE 65 1, NOTE 64 1, NOTE 64 1, NOTE 74 1, NOTE 72 1, NOTE 60 1";
    assertThat(follow(tune, "60@1 67@2 69@3 65@4 64@5 60@11 67@12 69@13 65@14 64@15 64@16"))
        .isEqualTo("1@1 2@2 3@3 4@4 5@5 6@16");
  }

  @Test
  void repeatedNotesAreCountedFromTheStartAtThreeTimesTheWrittenTempo() {
    assertThat(follow("NOTE 60 3/4, ".repeat(5), "60@1 60@1.25 60@1.5 60@1.75 60@2"))
        .isEqualTo("1@1 2@1.25 3@1.5 4@1.75 5@2");
  }

  @Test
  void aGlissandoTakesAnyKeyOnItsWay() {
    assertThat(
            follow(
                "MULTI (60 -> 72) 1, NOTE 48 1",
                "60@1 62@1.1 64@1.2 65@1.3 67@1.5 69@1.6 71@1.7 72@1.8 48@2"))
        .isEqualTo("1@1 2@2");
  }

  @Test
  void aTiedNoteIsNotWaitedForAndARestComesByItself() {
    assertThat(
            follow("CHORD (48 60) 1, CHORD (-48 62) 1, NOTE 0 1, NOTE 48 1", "48@1 60@1 62@2 48@4"))
        .isEqualTo("1@1 2@2 3@3 4@4");
  }

  @Test
  void aGraceNoteMayComeBeforeTheBassOrAfterIt() {
    String score = "NOTE 60 1, NOTE 74 0, CHORD (48 72) 1, NOTE 67 1";
    assertThat(follow(score, "60@1 74@1.9 72@2 48@2 67@3")).isEqualTo("1@1 2@1.9 3@2 4@3");
    assertThat(follow(score, "60@1 48@2 74@2.01 72@2.1 67@3")).isEqualTo("1@1 3@2 4@3");
  }

  @Test
  void aTrackerMayBeALittleOutOfTuneAndKeysThatDoNotExistAreIgnored() {
    assertThat(follow("NOTE 60 1, NOTE 64 1", "60.3@1 1000@1.5 63.6@2")).isEqualTo("1@1 2@2");
    assertThat(follow("EVENT 1, EVENT 1", "60@1 62@2")).isEmpty();
  }

  @Test
  void aWrittenJumpIsFollowedAtItsFirstNoteAndMissesNothing() {
    Piece piece =
        Piece.of(
            "NOTE 60 1 top\nNOTE 62 1\nNOTE 64 1 @jump top, coda\nNOTE 67 1\nNOTE 69 1\nNOTE 50 1 coda\nNOTE 48 1");
    int[] path = {1, 2, 3, 1, 2, 3, 6, 7};
    List<Output.Reached> reached = piece.reached(new Listening(), piece.notes(IntStream.of(path)));
    assertThat(reached).extracting(r -> r.event().number()).containsExactly(1, 2, 3, 1, 2, 3, 6, 7);
    assertThat(reached).allMatch(r -> r.missed() == 0);
  }

  @Test
  void aPlayerWhoSkipsOrStartsAgainIsFoundWithinSixEventsNearOrFar() {
    for (int to : new int[] {221, 181, 350, 60, 1}) {
      assertThat(follow(TUNE, concat(rangeClosed(1, 200), rangeClosed(to, to + 20))))
          .startsWith(events(1, 200))
          .endsWith(events(to + 5, to + 20));
    }
  }

  @Test
  void aPlayerWhoBeginsInTheMiddleIsFound() {
    assertThat(follow(TUNE, rangeClosed(300, 320))).endsWith(events(305, 320));
  }

  @Test
  void afterAGotoTheFirstNoteIsEnough() {
    List<Input> inputs = new ArrayList<>(List.of(Piece.at(0, "goto", 300)));
    inputs.addAll(TUNE.notes(rangeClosed(300, 305)));
    assertThat(TUNE.tempi(new Listening(), inputs).keySet()).containsExactly(events(300, 305));
  }

  @Test
  void aPassageWrittenTwiceIsNotTakenForItsTwinAfterASlip() {
    Piece piece = Piece.of("BPM 100\n" + Piece.tune(16, 1).repeat(4));
    List<Input> notes = new ArrayList<>(piece.notes(rangeClosed(1, 64)));
    for (int i : new int[] {30, 31, 50}) {
      notes.set(i, Piece.at(notes.get(i).date().value(), "note", 30, 80));
    }
    List<Output.Reached> reached = piece.reached(new Listening(), notes);
    assertThat(reached).extracting(r -> r.event().number()).isSorted().endsWith(64);
    assertThat(reached).allMatch(r -> r.missed() <= 2);
  }
}
