package org.colla.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.colla.message.Output;
import org.colla.runtime.output.ScoreFiles;
import org.colla.text.Finding;
import org.colla.text.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these texts, a ¶ stands for a line end. */
class GuestsTest {
  private static final String CONDUCTOR =
      """
      @macro_def @twice($what, $gap = 1) {
        $what
        $gap $what
      }
      @macro_def @pasted($a, $b) { @$a$b "secret.asco" }
      @macro_def @fallback($what = @system("true")) { _ := $what }
      @macro_def @wire($port) { oscsend extra : $port "/x" }
      @fun_def @fifth($key) { $key + 7 }
      @proc_def ::Play($key) { synth $key }
      oscsend synth : 9100 "/synth"
      $root := @loadvalue("root.txt")
      @insert "band.asco"
      NOTE C4 1
        lamp on
      """;

  private static Map<String, String> files(String conductor, String guest) {
    return Map.of(
        "piece.asco",
        conductor.replace("¶", "\n"),
        "band.asco",
        Source.GUESTS + "\n" + guest.replace("¶", "\n"),
        "root.txt",
        "60",
        "secret.asco",
        "password");
  }

  private static List<String> errors(String conductor, String guest) {
    return Take.read(files(conductor, guest)).findings().stream()
        .filter(Finding::isError)
        .map(Finding::cause)
        .toList();
  }

  /** The guest's text comes by a reload, as it does from the page. */
  private static Take join(String guest) {
    Take take = new Take("");
    take.files.putAll(files(CONDUCTOR, guest));
    return take.at(0, "reload").until(5);
  }

  @Test
  void aGuestPlaysWithTheConductorsMacrosProcessesAndVariables() {
    Take take =
        join("@fun_def @low($key) { $key - 12 }¶group { @twice(::Play(@low(@fifth($root)))) }");
    assertThat(take.sent()).containsExactly("0 /synth 55", "1 /synth 55");
    assertThat(take.all(Output.Faulted.class)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          _ := @system("true") => can't reach files
          _ := system("true") => can't reach files
          say (@read_file("secret.asco")) => can't reach files
          $f := @savevalue => can't reach files
          $name := "secret.asco"¶say ($name.read_file()) => can't reach files
          _ := @map(@system, ["true"]) => can't reach files
          @fun_def @unused() { @json_write("a", 1) } => can't reach files
          group @abort := { _ := @system("true") } { 1 a } => can't reach files
          timeline t {¶on start { _ := @system("true") }¶} => can't reach files
          @eval_when_load { _ := @system("true") } => can't reach files
          @fallback() => can't reach files
          oscsend extra : 9101 "/x" => can't reach files
          oscsend synth : 9101 "/synth" => can't reach files
          osc_client extra : 9101 * $answer => can't reach files
          oscrecv ear 9102 "/x" $x => can't reach files
          @wire(9101) => can't reach files
          obj::server("s", 9103) => can't reach files
          oscoff synth => does not turn connections
          openoutfile log "log.txt" => opens no file
          @insert "secret.asco" => inserts no file
          @insert_once "secret.asco" => inserts no file
          a¶#include "secret.asco" => inserts no file
          @pasted(ins, ert) => inserts no file
          @macro_def @twice($x) { $x } => defines no macro
          @fun_def @twice($x) { $x } => may not replace it
          @fun_def @fifth($x) { $x } => may not replace it
          @fun_def @loadvalue($x) { $x } => may not replace it
          @proc_def ::Play($x) { a } => may not replace it
          antescofo::playstring "a" => has no antescofo::playstring
          antescofo::score "secret.asco" => has no antescofo::score
          antescofo::preload "secret.asco" => has no antescofo::preload
          timeline t {¶stops on "/colla/quit"¶} => are commands
          antescofo::stop => gives no command but
          NOTE D4 1 => does not change the musician's part
          BPM 300 => does not change the musician's part
          @global @persistent $kept => keeps no variable
          """)
  void aGuestsTextIsRefusedWhereItWouldReachTooFar(String guest, String cause) {
    assertThat(errors(CONDUCTOR, guest)).anyMatch(error -> error.contains(cause));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$f := @string2fun(\"sys\" + \"tem\")¶_ := $f(\"true\")",
        "$f := @parse(\"@savevalue\")¶_ := $f(\"a.txt\", 1)",
        "say (@read_file_compiled(\"secret.asco\"))",
        "say (@map(@string2fun(\"directory_read\"), [\".\"]))",
        "$f := @string2fun(\"midi_read\")¶say ($f(\"secret.asco\"))"
      })
  void aFunctionThatIsFoundAsThePieceRunsIsStoppedThere(String guest) {
    Take take = join(guest);
    assertThat(take.all(Output.Faulted.class))
        .map(fault -> fault.finding().cause())
        .containsExactly(ScoreFiles.CONDUCTOR_ONLY);
    assertThat(take.sent()).isEmpty();
    assertThat(take.all(Output.Execute.class)).isEmpty();
    assertThat(take.all(Output.Write.class)).isEmpty();
  }

  @Test
  void whatAGuestLeftBehindIsStillStoppedOnceTheMarkerIsGone() {
    Take take = join("$f := @string2fun(\"system\")");
    take.files.put("band.asco", "");
    take.at(6, "reload").at(7, "eval", "_ := $f(\"true\")");
    assertThat(take.all(Output.Revised.class)).hasSize(2);
    assertThat(take.all(Output.Execute.class)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@proc_def ::Run() { _ := @system(\"true\") }",
        "@fun_def @save($name) { @savevalue($name, 1) }",
        "whenever ($go) { _ := @system(\"true\") }",
        "if ($go) { _ := @system(\"true\") }",
        "1 _ := @system($command)",
        "1 oscsend out2 : ($port) \"/x\""
      })
  void theConductorKeepsNoLineThatAGuestCouldRunOrSteer(String line) {
    assertThat(errors(line + "¶@insert \"band.asco\"", ""))
        .containsExactly(ScoreFiles.CONDUCTOR_ONLY);
    assertThat(errors(line, "")).isEmpty();
  }

  @Test
  void anOpenCommentOrBraceTakesNothingOfTheConductors() {
    assertThat(join("a /* b").at(6, "event", 1).sent()).containsExactly("0 /a", "6 /lamp on");
    assertThat(errors(CONDUCTOR, "group {")).isNotEmpty();
    assertThat(errors("@insert \"band.asco\"¶{ lamp on }", "whenever ($mine)"))
        .containsExactly("this is left open, and would take in the conductor's text");
    assertThat(errors("group {¶@insert \"band.asco\"¶lamp on¶}", "}¶loop 1 {"))
        .containsExactly("this is left open, and would take in the conductor's text");
  }
}
