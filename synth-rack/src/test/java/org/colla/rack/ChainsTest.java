package org.colla.rack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.colla.rack.Take.SERVER;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.colla.message.Output;
import org.colla.sound.RackView;
import org.junit.jupiter.api.Test;

class ChainsTest {
  private static final String SAW =
      SERVER + "$t := obj::track(\"t\", [[\"Saw\", \"freq\", 100]], fade_out = 2)\n";

  @Test
  void thePapersCallsBuildAChainWithoutWaitingForAnyReply() throws IOException {
    Take take =
        Take.of(
            """
        obj::sc_server("a", 57110)
        $Servers("a").master_out(2)
        $Servers("a").volume(-20)
        obj::mix_group("g", "a", 2)
        obj::crea_track("t", 0, 1, 0, [["Saw", "freq", 110, "amp", -20], ["Pan", "pos", 0]], "g")
        1 s $tracks("t").mod_add(["LowPass", "freq", 800], "after", "Saw")
        """);
    assertThat(take.lines("/s_new"))
        .containsExactly(
            "0.0 a /s_new colla.link2 #05 1 #03 in 128 out 0 step 1 gain 0.1 colla_rise 0.005",
            "0.0 a /s_new Saw #06 1 #04 bus 130 freq 110.0 amp 0.1",
            "0.0 a /s_new Pan #07 1 #04 bus 130 channels 2 pos 0.0",
            "0.0 a /s_new colla.link2 #08 1 #04 in 130 out 128 step 1 gain 1.0 colla_rise 0.005",
            "1.0 a /s_new LowPass #09 2 #07 bus 130 freq 800.0 colla_rise 0.03");
    assertThat(take.lines(""))
        .containsSubsequence(
            "0.0 a /notify 1 15", "0.0 a /d_recv Saw", "0.0 a /sync 1", "0.0 a /g_new #00 1 0");
  }

  @Test
  void anEffectAfterAPannerRunsOnEveryChannelOfAnyGroup() throws IOException {
    Take take =
        Take.of(
            SERVER
                + """
        $servers("a").outputs([4, 5, 6, 0, 1])
        obj::track("t", ["Noise", "Ring", "Delay"], obj::mix_group("five", "a", 5))
        """);
    assertThat(take.lines("/s_new Delay")).hasSize(5);
    assertThat(take.lines("link. #.. 1 #03"))
        .map(line -> line.replaceAll(".*(link.).*(in .*) step.*", "$1 $2"))
        .containsExactly("link2 in 128 out 4", "link1 in 130 out 6", "link2 in 131 out 0");
  }

  @Test
  void aPannerEncodesInAnAmbisonicGroup() throws IOException {
    Take take =
        Take.of(
            SERVER
                + "obj::track(\"t\", [\"Saw\", \"Ring\"], obj::ambisonic_group(\"g\", \"a\", 1, 6))");
    assertThat(take.lines("/s_new Ring.b")).hasSize(1);
    assertThat(take.lines("/s_new colla.decode")).hasSize(6);
  }

  @Test
  void aTrackEndsWithThePartThatMadeItAndItsBusRestsUntilItHasFaded() throws IOException {
    Take take =
        Take.of(
            SERVER
                + """
        obj::mix_group("g")
        group pad { obj::track("t", ["Saw"], fade_out = 2) }
        1 s abort pad
        1 s obj::track("u", ["Sine"])
        2 s obj::track("v", ["Noise"])
        """);
    assertThat(take.lines("^1.0"))
        .containsExactly(
            "1.0 a /n_set #04 colla_fall 2.0 colla_gate 0",
            "1.0 a /s_new colla.end -1 1 #04 after 2.03");
    assertThat(take.lines("/s_new (Sine|Noise)"))
        .map(line -> line.replaceAll(".* bus ", ""))
        .containsExactly("132", "130");
    assertThat(take.sends()).allMatch(Output.Send::sure);
  }

  @Test
  void anAuxiliaryTrackIsPutAfterWhatItHearsAndNoLoopIsMade() throws IOException {
    Take take =
        new Take()
            .play(
                SERVER
                    + """
        $r := obj::track("room", ["Reverb"])
        $t := obj::track("t", ["Saw"])
        1 s $t.send("room", -6)
        $r.send("t")
        """);
    assertThat(take.lines("/n_order")).containsExactly("1.0 a /n_order 2 #03 #05 #04");
    assertThat(take.faults).containsExactly("5 error: this send would lead room back into itself");
  }

  @Test
  void aGlideFollowsTheMusiciansTempoAndOnlyItsLastValueIsSure() throws IOException {
    Take take =
        Take.of(
            SAW + "NOTE C4 8\n$t.glide(\"Saw\", \"freq\", 300, 2)",
            "1.0 /colla/event 1 60",
            "2.0 /colla/tempo 120");
    List<String> steps = take.lines("/n_set");
    assertThat(steps)
        .contains("2.0 a /n_set #06 freq 200.0")
        .endsWith("2.5 a /n_set #06 freq 300.0");
    List<Output.Send> sends = take.sends();
    assertThat(sends.subList(sends.size() - 2, sends.size()))
        .map(Output.Send::sure)
        .containsExactly(false, true);
  }

  @Test
  void aGlideDoesNotTurnBackWhenALateOnsetSlowsTheTempo() throws IOException {
    Take take =
        Take.of(
            SAW + "NOTE C4 1\n$t.glide(\"Saw\", \"freq\", 300, 2)\nNOTE D4 8\nantescofo::tempo 20",
            "0.0 /colla/event 1 60",
            "1.5 /colla/onset 2 0.5");
    assertThat(take.lines("/n_set.* freq "))
        .map(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .isSorted()
        .endsWith(300.0);
  }

  @Test
  void aNewControlReplacesTheOld() throws IOException {
    Take take =
        Take.of(
            SAW
                + """
        $t.lfo("Saw", "freq", 100, 200, 2, "triangle")
        1 s $t.drive("Saw", "freq", NIM{ 0 500, 1 600 })
        0.5 s $t.set("Saw", "freq", 50)
        """);
    assertThat(take.lines("^(0.5|1.0|1.2) .*n_set"))
        .map(line -> line.replaceAll(".* ", ""))
        .containsExactly("150.0", "500.0", "520.0");
    assertThat(take.lines("n_set")).endsWith("1.5 a /n_set #06 freq 50.0");
  }

  @Test
  void aRandomLfoWandersWithinItsBoundsUntilItIsAborted() throws IOException {
    String score =
        SAW
            + "$l := $t.rand_lfo(\"Saw\", \"freq\", 200, 300, 250, \"sine_in_out\", 240)\n5 s abort $l";
    List<String> lines = Take.of(score).lines("n_set");
    List<Double> values =
        lines.stream().map(line -> Double.valueOf(line.replaceAll(".* ", ""))).toList();
    assertThat(values).hasSizeBetween(240, 250).allMatch(each -> each >= 200 && each <= 300);
    assertThat(Collections.max(values) - Collections.min(values)).isGreaterThan(50);
    assertThat(Take.of(score).lines("n_set")).isEqualTo(lines);
  }

  @Test
  void aGotoBuildsWhatSoundsThereAndNothingOfTheWay() throws IOException {
    Take take =
        Take.of(
            SAW
                + """
        NOTE C4 4
          $t.grain("Grain")
          $u := obj::track("u", ["Noise"])
          $t.glide("Saw", "freq", 900, 8)
          $rack.save("here")
        NOTE C4 1
          abort $u
        NOTE C4 1
        """,
            "1.0 /colla/goto 3");
    assertThat(take.lines("^1.0.*/s_new [A-Z]"))
        .isNotEmpty()
        .allMatch(line -> line.matches(".* Saw .* freq (598|600).0"));
    assertThat(take.lines("^1.0.* #0[01]\\b"))
        .startsWith("1.0 a /n_set #00 colla_fall 0.05 colla_gate 0")
        .contains("1.0 a /n_free #01");
    assertThat(take.stored()).isEmpty();
  }

  @Test
  void muteFadesAllAndUnmuteBringsItBackAsItIsByThen() throws IOException {
    Take take =
        Take.of(SAW + "2 s $t.set(\"Saw\", \"freq\", 7)", "1.0 /colla/mute 1", "3.0 /colla/mute 0");
    assertThat(take.lines("^1.0.*colla.end #01")).hasSize(1);
    assertThat(take.lines("^2.0")).isEmpty();
    assertThat(take.lines("^3.0.*Saw.*freq 7.0")).hasSize(1);
  }

  @Test
  void aPanicSilencesSourcesAndKeepsEffects() throws IOException {
    Take take =
        Take.of(
            SAW + "obj::track(\"room\", [\"Reverb\"])\n2 s $t.set(\"Saw\", \"freq\", 7)",
            "1.0 /colla/panic");
    assertThat(take.lines("^[12].0.*(Saw|Reverb|freq)"))
        .singleElement()
        .asString()
        .contains("Reverb");
  }

  @Test
  void aReloadFreesTheTracksOfADeletedPartAndLeavesTheOthers() throws IOException {
    String kept = SAW.replace("\"", "\\\"").replace("\n", "\\n");
    Take take =
        Take.of(
            SAW + "group pad { obj::track(\"u\", [\"Noise\"]) }",
            "1.0 /colla/reload score.asco \"" + kept + "\"",
            "2.0 /colla/eval \"$tracks(\\\"t\\\").volume(-6)\"");
    assertThat(take.view().groups().get(0).tracks()).map(RackView.Track::name).containsExactly("t");
    assertThat(take.lines("^1.0")).hasSize(2);
    assertThat(take.lines("^2.0.*gain")).hasSize(1);
  }

  @Test
  void theDeskSeesAndChangesTheRack() throws IOException {
    Take take =
        new Take()
            .play(
                SAW,
                "1.0 /colla/rack track t set Saw amp -40",
                "2.0 /colla/rack track t set Saw freq 9 ampp 3",
                "3.0 /colla/rack track t sett");
    assertThat(take.lines("^[123].0")).containsExactly("1.0 a /n_set #06 amp 0.01");
    assertThat(take.faults)
        .containsExactly(
            "refused: Saw has no parameter \"ampp\"; did you mean \"amp\"?",
            "refused: a track has no method \"sett\"; did you mean \"set\"?");
    assertThat(take.view().groups().get(0).tracks().get(0).modules().get(0).parameters())
        .map(RackView.Parameter::value)
        .containsExactly(100.0, -40.0);
  }
}
