package org.colla.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ListDiffTest {
  @Test
  void itKeepsAsManyItemsInOrderAsCanBeKept() {
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed);
      long[] old = random.longs(random.nextInt(12), 0, 4).toArray();
      long[] fresh = random.longs(random.nextInt(12), 0, 4).toArray();
      int[] successors = ListDiff.of(old, fresh).successors;
      int[] kept = IntStream.range(0, old.length).filter(i -> successors[i] >= 0).toArray();
      assertThat(Arrays.stream(kept).map(i -> successors[i]).toArray())
          .isSorted()
          .doesNotHaveDuplicates()
          .hasSize(longestCommon(old, fresh));
      assertThat(Arrays.stream(kept).allMatch(i -> old[i] == fresh[successors[i]])).isTrue();
    }
  }

  private static int longestCommon(long[] a, long[] b) {
    int[][] best = new int[a.length + 1][b.length + 1];
    for (int i = 1; i <= a.length; i++) {
      for (int j = 1; j <= b.length; j++) {
        best[i][j] =
            a[i - 1] == b[j - 1]
                ? best[i - 1][j - 1] + 1
                : Math.max(best[i - 1][j], best[i][j - 1]);
      }
    }
    return best[a.length][b.length];
  }
}
