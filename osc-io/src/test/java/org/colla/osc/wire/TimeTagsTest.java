package org.colla.osc.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.colla.time.Seconds;
import org.junit.jupiter.api.Test;

class TimeTagsTest {
  private final long start = System.nanoTime();
  private final List<String> warnings = new ArrayList<>();
  private Instant origin = Instant.parse("2030-01-01T20:00:00Z");
  private final TimeTags tags =
      new TimeTags(this::nanos, new Seconds(0.25), () -> origin.plusNanos(nanos()), warnings::add);

  private long nanos() {
    return System.nanoTime() - start;
  }

  @Test
  void tagsFollowAClockThatIsSetAndEachJumpIsTold() {
    tags.at(0);
    long first = tags.at(0);
    origin = origin.minusSeconds(3600);
    assertThat((double) (tags.at(1_000_000_000) - first) / 0x1p32).isCloseTo(1 - 3600, within(0.5));
    origin = origin.plusSeconds(7200);
    assertThat((double) (tags.at(2_000_000_000) - first) / 0x1p32).isCloseTo(2 + 3600, within(0.5));
    assertThat(warnings)
        .satisfiesExactly(
            back -> assertThat(back).contains("set back by 3"),
            on -> assertThat(on).contains("set forward by 7"));
  }
}
