package org.colla.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.colla.cli.Call.colla;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.colla.audio.input.AudioFiles;
import org.colla.audio.input.AudioStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A sound file is a performance. SoX writes the formats. */
class AudioFilesTest {
  @TempDir private Path folder;
  private Path score;
  private Path take;

  @BeforeEach
  void writeTheMelody() throws IOException {
    score = Melody.writeScore(folder);
    take = Melody.writeSound(folder);
  }

  @Test
  void eachCueLeavesSoonAfterItsNoteBegins() {
    assertCuesOnTime(colla("simulate", score, "--in", take));
  }

  @ParameterizedTest
  @CsvSource({"low.wav, -r 8000", "high.flac, -r 192000 -b 24", "odd.aiff, -r 22050 -c 3"})
  void anyRateIsFollowed(String name, String format) throws Exception {
    assertCuesOnTime(colla("simulate", score, "--in", sox(take, format, name)));
  }

  @ParameterizedTest
  @CsvSource({
    "a.wav, -b 8",
    "a.wav, -b 16 -c 2",
    "a.wav, -b 16 -B",
    "a.wav, -b 24 -c 6",
    "a.wav, -b 32",
    "a.wav, -e float -b 32 -c 2",
    "a.wav, -e float -b 64",
    "a.aiff, -b 16",
    "a.aiff, -b 24 -c 2",
    "a.aifc, -b 32",
    "a.aifc, -e float -b 32",
    "a.flac, -b 16 -c 2",
    "a.flac, -b 24 -c 2",
    "a.flac, -b 24 -c 8 -C 0"
  })
  void theSamplesAreThoseThatSoxReads(String name, String format) throws Exception {
    // Noise that differs between the channels fills all 24 bits.
    Path noise = sox("-n", "-r 44100 -c 2 -b 24", "noise.wav", "synth 0.3 pink sine 300 gain -3");
    Path file = sox(noise, format, name);
    byte[] raw = Files.readAllBytes(sox(file, "-e float -b 32 -B", "mean.raw", "remix -"));
    float[] mean = new float[raw.length / 4];
    ByteBuffer.wrap(raw).asFloatBuffer().get(mean);
    assertThat(samples(Files.readAllBytes(file))).containsExactly(mean, within(1e-7f));
  }

  @Test
  void extraChunksAndAnUnknownLengthChangeNothing() throws IOException {
    byte[] plain = Files.readAllBytes(take);
    ByteBuffer edited = ByteBuffer.allocate(plain.length + 24).order(ByteOrder.LITTLE_ENDIAN);
    byte[] oddChunk = "bext\3\0\0\0abc\0".getBytes(StandardCharsets.US_ASCII);
    edited.put(plain, 0, 12).put(oddChunk).put(plain, 12, plain.length - 12).put(oddChunk);
    assertThat(samples(edited.array())).isEqualTo(samples(plain));
    for (int size : new int[] {0, -1, Integer.MAX_VALUE, Integer.MIN_VALUE}) {
      byte[] piped = plain.clone();
      ByteBuffer.wrap(piped).order(ByteOrder.LITTLE_ENDIAN).putInt(40, size);
      assertThat(samples(piped)).isEqualTo(samples(plain));
    }
  }

  @ParameterizedTest
  @CsvSource({"cut.wav", "cut.flac"})
  void aFileThatIsCutShortIsPlayedUpToTheCutWithAWarning(String name) throws Exception {
    Path cut = sox(take, "-b 16", name);
    byte[] bytes = Files.readAllBytes(cut);
    Files.write(cut, Arrays.copyOf(bytes, bytes.length / 2));
    Call call = colla("simulate", score, "--in", cut);
    assertThat(call.err()).contains(name + " breaks off");
    assertThat(call.out()).contains("/cue 2").doesNotContain("/cue 4");
    assertThat(colla("simulate", score, "--in", take).out()).startsWith(call.out());
  }

  @ParameterizedTest
  @CsvSource({
    "a.ogg, -c 1, it is Ogg",
    "a.au, -c 1, it is Sun AU",
    "a.wav, -e mu-law, it is a WAV file compressed as mu-law",
    "a.wav, -r 4000, its sample rate is 4000 Hz"
  })
  void anotherFormatIsNamed(String name, String format, String cause) throws Exception {
    Call call = colla("simulate", score, "--in", sox(take, format, name));
    assertThat(call.status()).isEqualTo(1);
    assertThat(call.err()).contains(name + ": " + cause);
  }

  @Test
  void aWrongChecksumInFlacIsAFault() throws Exception {
    Path file = sox(take, "-b 16", "a.flac");
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    Call call = colla("simulate", score, "--in", Files.write(file, bytes));
    assertThat(call.status()).isEqualTo(1);
    assertThat(call.err()).contains("a.flac: its sound is damaged");
  }

  @ParameterizedTest
  @CsvSource({"a.wav", "a.aifc", "a.flac"})
  void aDamagedHeaderIsReadOrRefusedWithACause(String name) throws Exception {
    byte[] whole = Files.readAllBytes(sox(take, "-b 24", name, "trim 0.5 0.02"));
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 500; i++) {
      byte[] bytes = Arrays.copyOf(whole, i < 100 ? i : whole.length);
      if (i >= 100) {
        bytes[random.nextInt(100)] = (byte) random.nextInt();
      }
      try {
        samples(bytes);
      } catch (IOException e) {
        assertThat(e).hasMessageStartingWith("it");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(100);
  }

  @Test
  void theOtherOfflineCommandsTakeSoundToo() throws IOException {
    Path page = folder.resolve("page.html");
    assertThat(colla("report", score, take, "-o", page).status()).isZero();
    assertThat(page).content().contains("take.wav");
    assertThat(colla("show", score, "--in", take).out()).contains("/cue");
    assertThat(colla("render", score, "--in", take, "-o", folder.resolve("a.mid")).status())
        .isZero();
    assertThat(colla("perform", take, "--to", "127.0.0.1:" + Patch.freePort()).err())
        .contains("colla listen");
  }

  private static void assertCuesOnTime(Call call) {
    assertThat(call.err()).isEmpty();
    List<String> lines = call.out().lines().toList();
    assertThat(lines).hasSize(Melody.PITCHES.length);
    for (int i = 0; i < lines.size(); i++) {
      double onset = Melody.LEAD_IN + i * Melody.NOTE_LENGTH;
      assertThat(lines.get(i)).endsWith(" out /cue " + (i + 1));
      assertThat(Double.parseDouble(lines.get(i).split(" ", 2)[0])).isBetween(onset, onset + 0.15);
    }
  }

  private static float[] samples(byte[] file) throws IOException {
    FloatBuffer all = FloatBuffer.allocate(20 * file.length);
    try (AudioStream sound =
        AudioFiles.open(new ByteArrayInputStream(file), AudioStream.ALL_CHANNELS)) {
      float[] block = new float[999];
      for (int count = sound.read(block); count >= 0; count = sound.read(block)) {
        all.put(block, 0, count);
      }
    }
    return Arrays.copyOf(all.array(), all.position());
  }

  private Path sox(Object from, String format, String to, String... effects) throws Exception {
    Peer.need("sox");
    String rest = format + " " + to + " " + String.join(" ", effects);
    Stream<Object> words =
        Stream.concat(Stream.of("sox", "-R", from), Stream.of(rest.strip().split(" ")));
    try (Child sox = new Child(folder, words.toArray())) {
      assertThat(sox.status()).as(sox.said()).isZero();
    }
    return folder.resolve(to);
  }
}
