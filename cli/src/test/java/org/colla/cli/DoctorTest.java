package org.colla.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.colla.concert.threads.ThreadPriority;
import org.colla.osc.Tally;
import org.junit.jupiter.api.Test;

class DoctorTest {
  private static final DoctorReport.Machine GOOD =
      new DoctorReport.Machine(8, 0.2, false, false, ThreadPriority.NONE);

  /** A thousand messages, of which some are so many microseconds late. */
  private static Tally tally(int late, long micros) {
    Tally tally = new Tally();
    for (int message = 0; message < 1000; message++) {
      tally.countSent(1000 * (message < late ? micros : 30));
    }
    return tally;
  }

  @Test
  void aMachineThatIsAlwaysOnTimeIsFitAndNeedsNothing() {
    assertThat(new DoctorReport(tally(1, 700), GOOD).toString())
        .contains("is fit for a concert")
        .containsPattern("up to 0.05 ms +999 #{40}\n")
        .containsPattern("up to 1 ms +1 #\n")
        .doesNotContain("would help");
  }

  @Test
  void aFewMillisecondsAreUsableButNotForTightRhythms() {
    assertThat(new DoctorReport(tally(30, 3000), GOOD).toString()).contains("is usable", "--delta");
  }

  @Test
  void oneLongGapMakesItUnfitAndEachCauseIsNamed() {
    assertThat(
            new DoctorReport(
                    tally(1, 40_000),
                    new DoctorReport.Machine(1, 3, true, true, ThreadPriority.FREE_CORE))
                .toString())
        .contains(
            "is not fit", "other programs", "battery", "governor", "second core", "ulimit -r");
  }

  @Test
  void itMeasuresThisMachine() {
    Call doctor = Call.colla("doctor", "--for", "0.2s", "--no-realtime");
    assertThat(doctor.status()).as(doctor.err()).isZero();
    assertThat(doctor.out()).contains("#", "This machine is");
  }
}
