package org.colla.concert.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import org.colla.time.Seconds;
import org.colla.trace.Recording.Clocks;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DowntimeTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a plain crash,                          3000, 3005,   5,  15",
    "the time of day has jumped ahead,       3000, 3005, 200,  15",
    "a reboot,                               3000,   40, 120, 130",
    "a reboot soon after the last,             35,   40, 120, 130",
    "the time of day was set after the boot,   35,   40, 9e8,  15"
  })
  void theClockThatCanBeTrustedTellsTheDate(
      String what, double uptimeThen, double uptimeNow, double passed, double date) {
    Seconds alive = new Seconds(10);
    Clocks then = new Clocks(alive, new Seconds(1e6), new Seconds(uptimeThen));
    Clocks now = new Clocks(Seconds.ZERO, new Seconds(1e6 + passed), new Seconds(uptimeNow));
    assertThat(Downtime.dateBy(then, now, alive)).contains(new Seconds(date));
  }
}
