package org.colla.fuzzing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** A short run on each reader, which is the same on every machine. */
class SeededTest {
  private static final int TRIALS = 2000;

  @TestFactory
  Stream<DynamicTest> everyReaderReadsOrRefusesDamagedFiles() {
    return Stream.of(Reader.values()).map(reader -> dynamicTest(reader.name(), () -> feed(reader)));
  }

  @Test
  void jazzerRunsAndFindsNothingInAFewThousandPackets(@TempDir Path folder) throws Exception {
    Process jazzer =
        Fuzz.jazzer(Reader.OSC, folder, "-seed=1", "-runs=5000").redirectErrorStream(true).start();
    String said = new String(jazzer.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(jazzer.waitFor()).as(said).isZero();
    assertThat(said).contains("Instrumented org.colla.osc.wire.Decoder", "Done 5000 runs");
    assertThat(Fuzz.findings(folder)).as(said).isEmpty();
  }

  private static void feed(Reader reader) throws IOException {
    Random random = new Random(1);
    List<byte[]> seeds = Seeds.of(reader);
    List<byte[]> words = Dictionary.of(reader);
    for (int trial = 0; trial < TRIALS; trial++) {
      byte[] bytes = seeds.get(trial % seeds.size());
      for (int changes = trial < seeds.size() ? 0 : 1 + random.nextInt(4); changes > 0; changes--) {
        bytes = changed(bytes, random.nextBoolean() ? words : seeds, random);
      }
      byte[] damaged = bytes;
      assertThatCode(() -> reader.read(damaged))
          .as(() -> "in hexadecimal: " + HexFormat.of().formatHex(damaged))
          .doesNotThrowAnyException();
    }
  }

  /** With a stretch cut out, put in or written over, or one byte changed. */
  private static byte[] changed(byte[] bytes, List<byte[]> donors, Random random) {
    byte[] donor = donors.get(random.nextInt(donors.size()));
    int from = random.nextInt(Math.max(1, donor.length - 40));
    byte[] stretch =
        random.nextInt(3) == 0
            ? new byte[] {(byte) random.nextInt()}
            : Arrays.copyOfRange(donor, from, Math.min(donor.length, from + 40));
    int at = random.nextInt(bytes.length + 1);
    int end =
        Math.min(bytes.length, at + (random.nextBoolean() ? stretch.length : random.nextInt(9)));
    ByteArrayOutputStream changed = new ByteArrayOutputStream();
    changed.write(bytes, 0, at);
    changed.write(stretch, 0, random.nextInt(8) == 0 ? 0 : stretch.length);
    changed.write(bytes, end, bytes.length - end);
    return changed.toByteArray();
  }
}
