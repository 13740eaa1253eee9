package org.colla.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.colla.text.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code check} says of a score. In these tables a tilde ends a line. */
class ScoreCheckerTest {
  private static List<String> findings(String score) {
    return Take.read(Map.of(Take.FILE.toString(), score.replace('~', '\n'))).findings().stream()
        .map(Finding::headline)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      print (@sizee([1]))                                    | 1:8: error: no function is named @sizee; did you mean "@size"?
      $t := [1]~print ($t.sizee())                           | error: no function is named @sizee; did you mean "@size"?
      @proc_def ::Echo() { a }~::Ehco()                      | 2:1: error: no process is named ::Ehco; did you mean "::Echo"?
      ::Gone()                                               | 1:1: warning: no process is named ::Gone
      loop pulse 1 { a }~abort pluse                         | 2:7: error: no group or loop is named "pluse"; did you mean "pulse"?
      group phrase { a }~abort phrsae                        | 2:7: warning: no group or loop is named "phrsae"; did you mean "phrase"?
      NOTE C4 1 coda~group @target { cdoa } { a }            | error: no event is labelled "cdoa"
      NOTE C4 1 verse~antescofo::gotolabel vers              | error: no event is labelled "vers"; did you mean "verse"?
      @fun_def @f($a) { $a }~print (@f(1, 2))                | error: @f takes 1 argument, but is given 2
      @fun_def @f($a, $b) { $a }~print (@f(1))               | error: @f takes 2 arguments, but is given 1
      print (@sin(1, 2))                                     | error: @sin takes 1 argument, but is given 2
      @proc_def ::P($a) { a $a }~::P()                       | warning: ::P takes 1 argument, but is given 0
      @proc_def ::P($speed = 1) { a $speed }~::P(sped = 2)   | error: ::P has no parameter $sped; did you mean "$speed"?
      $level := 1~print $levle                               | 2:7: warning: $levle is read but never assigned; did you mean "$level"?
      group { @local $x~print $x }                           | warning: $x is read but never assigned
      @fun_def @unused() { @nowhere(1) }                     | warning: no function is named @nowhere
      $RT_TEMPO := 90                                        | error: $RT_TEMPO is colla's to assign
      whenever ($NOW > 3) { a }                              | warning: this condition is never tested
      whenever pattern::Gone { a }                           | error: no pattern is named pattern::Gone
      curve { $x { { 0 } @type "cubik" 1 { 1 } } }           | did you mean
      oscsend lights : 70000 "/dmx"                          | error: a port is
      oscsend lights : 7000~oscoff ligths                    | warning: no connection or file is named "ligths"
      antescofo::score ("part" + 2)                          | warning: a score is read before the concert
      _ := @plot(1)                                          | warning: @plot is left out
      NOTE C4 1 verse~antescofo::gotolabel finale           | warning: no event is labelled "finale"
      antescofo::nextevnet                                   | did you mean "antescofo::nextevent"?
      antescofo::gamma -1~antescofo::pedal 1                 | 1:1: note: antescofo::gamma
      """)
  void oneFaultGetsOneFinding(String score, String finding) {
    assertThat(findings(score)).singleElement().asString().contains(finding);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      whenever ($pedal) { print $pedal }
      @global $level~print $level
      NOTE C4 1 bar2~print $bar2 $RT_TEMPO $rt_tempo
      print (@later(1))~@fun_def @later($x) { $x }
      $half := @*(0.5)~print ($half(3))
      @fun_def @f($x) { $x }~print (@f_compiled(1))
      abort later~group later { a }
      curve @action { print $x } { $x { { 0 } 1 { 1 } } }
      """)
  void soundCodeGetsNone(String score) {
    assertThat(findings(score)).isEmpty();
  }

  @Test
  void allFaultsComeInOnePassInTheOrderOfTheText() {
    assertThat(findings("print (@nope(1))~NOTE H4 1~print (@sin(1, 2))"))
        .map(line -> line.split(":", -1)[1])
        .containsExactly("1", "2", "3");
  }
}
