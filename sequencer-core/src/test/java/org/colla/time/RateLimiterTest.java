package org.colla.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateLimiterTest {
  private static final long SECOND = 1_000_000_000L;

  private static long allowedAt(RateLimiter limiter, long now) {
    return IntStream.range(0, 1000).parallel().filter(i -> limiter.allows(now)).count();
  }

  @Test
  void aBurstIsFollowedByTheSteadyRateAndARestEarnsOneBurstAtMost() {
    RateLimiter limiter = RateLimiter.of(10, 2);
    assertThat(allowedAt(limiter, 0)).isEqualTo(10);
    assertThat(allowedAt(limiter, SECOND)).isEqualTo(2);
    assertThat(allowedAt(limiter, 3600 * SECOND)).isEqualTo(10);
  }

  @Test
  void theClockMayStartAnywhereAndWrapAround() {
    for (long start : new long[] {0, -100 * SECOND, Long.MAX_VALUE - SECOND}) {
      RateLimiter limiter = RateLimiter.onceEvery(new Seconds(5));
      assertThat(limiter.allows(start)).isTrue();
      assertThat(limiter.allows(start + 5 * SECOND - 1)).isFalse();
      assertThat(limiter.allows(start + 5 * SECOND)).isTrue();
    }
  }

  @Test
  void neitherARefusalNorAQuestionUsesAnythingUp() {
    RateLimiter limiter = RateLimiter.of(10, 1);
    assertThat(limiter.allows(0, 7)).isTrue();
    assertThat(limiter.allows(0, 4)).isFalse();
    assertThat(limiter.hasRoom(0, 4)).isFalse();
    assertThat(limiter.hasRoom(0, 3)).isTrue();
    assertThat(allowedAt(limiter, 0)).isEqualTo(3);
  }
}
