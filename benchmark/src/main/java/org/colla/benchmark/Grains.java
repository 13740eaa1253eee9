package org.colla.benchmark;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Measures the timing of 500 grains a second, played by the real daemon on a real scsynth. */
final class Grains {
  private static final int RATE = 48_000;
  private static final int BLOCK = 64;
  private static final int PER_SECOND = 500;
  private static final String LATENCY = "100ms";

  /** The left channel has grains short enough to tell apart. The right has long ones, for load. */
  @SuppressWarnings("InlineFormatString") // A score reads better on its own.
  private static final String SCORE =
      """
      obj::server("a", %d)
      $t := obj::track("cloud")
      1 s loop 2 ms {
        $t.grain("Grain", "freq", 500, "dur", 0.001, "attack", 0.01, "amp", -6, "pos", -1)
        $t.grain("Grain", "freq", 200 + @rand(2000.0), "dur", 0.1, "amp", -40, "pos", 1)
      } during [%d #]
      NOTE C4 1
      """;

  private final Path folder = Files.createTempDirectory("colla-grains");
  private final String jack = "colla-" + ProcessHandle.current().pid();
  private final Deque<Process> started = new ArrayDeque<>();

  private Grains() throws IOException {}

  static void print(int seconds, PrintStream out) throws IOException {
    URI classes =
        URI.create(Grains.class.getProtectionDomain().getCodeSource().getLocation().toString());
    Path launcher = Path.of(classes).resolve("../../../colla").normalize();
    Grains grains = new Grains();
    try {
      grains.measure(launcher, seconds, out);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      for (Process process : grains.started) {
        process.destroy();
        process.onExit().join();
      }
      try (Stream<Path> files = Files.list(grains.folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(grains.folder);
    }
  }

  private void measure(Path launcher, int seconds, PrintStream out)
      throws IOException, InterruptedException {
    int port;
    try (DatagramSocket free = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Files.writeString(
        folder.resolve("grains.asco"),
        String.format(Locale.ROOT, SCORE, port, seconds * PER_SECOND));
    start("check", launcher, "check", "grains.asco").waitFor();
    start("jackd", "jackd", "-n", jack, "-d", "dummy", "-r", RATE, "-p", 1024);
    start("wait", "jack_wait", "-s", jack, "-w", "-t", 20).waitFor();
    start("scsynth", "scsynth", "-u", port, "-B", "127.0.0.1", "-R", 0, "-D", 0, "-i", 0, "-o", 2);
    await("scsynth", "server ready");
    Thread.sleep(25_000); // A new server is still learning how its samples map to the time of day.
    try (DatagramSocket server = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        InputStream tape =
            Objects.requireNonNull(Grains.class.getResourceAsStream("tape.scsyndef"))) {
      server.connect(InetAddress.getLoopbackAddress(), port);
      server.setSoTimeout(20_000);
      ask(
          server,
          "/d_load",
          Files.write(folder.resolve("tape.scsyndef"), tape.readAllBytes()).toString());
      ask(server, "/b_alloc", 0, (seconds + 20) * RATE, 1);
      tell(server, "/s_new", "tape", -1, 0, 0);
      start(
          "colla",
          launcher,
          "run",
          "grains.asco",
          "--port",
          0,
          "--out",
          "127.0.0.1:" + port,
          "--latency",
          LATENCY);
      await("colla", "listening on");
      Thread.sleep((seconds + 2) * 1000L);
      Process colla = started.getFirst();
      colla.destroy();
      colla.waitFor();
      ask(server, "/b_write", 0, folder.resolve("tape.au").toString(), "next", "float");
    }
    out.println(
        "colla, with --latency "
            + LATENCY
            + ": "
            + linesOf("colla").reduce("", (first, last) -> last));
    out.println(
        "late by scsynth's account: "
            + linesOf("scsynth").filter(line -> line.startsWith("late")).count());
    out.println("JACK's xruns: " + linesOf("jackd").filter(line -> line.contains("XRun")).count());
    report(onsets(), seconds * PER_SECOND, out);
  }

  /**
   * The recording holds no time of day, so each grain is expected a multiple of 2 ms of samples
   * after the first. Any drift of the samples from the time of day thus counts as error.
   */
  private static void report(int[] onsets, int wanted, PrintStream out) {
    out.println("onsets heard: " + onsets.length + " of " + wanted);
    if (onsets.length > 1) {
      int period = RATE / PER_SECOND;
      describe(
          "from their dates",
          IntStream.range(1, onsets.length).map(i -> onsets[i] - onsets[0] - i * period),
          out);
      describe(
          "from one to the next",
          IntStream.range(1, onsets.length).map(i -> onsets[i] - onsets[i - 1] - period),
          out);
    }
  }

  private static void describe(String what, IntStream errors, PrintStream out) {
    int[] sizes = errors.map(Math::abs).sorted().toArray();
    out.printf(
        Locale.ROOT,
        "error %s, in samples: p50 %d, p99 %d, max %d; %.2f %% within a block of %d%n",
        what,
        sizes[sizes.length / 2],
        sizes[sizes.length * 99 / 100],
        sizes[sizes.length - 1],
        100.0 * IntStream.of(sizes).filter(size -> size <= BLOCK).count() / sizes.length,
        BLOCK);
  }

  private int[] onsets() throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("tape.au")));
    FloatBuffer sound = bytes.position(bytes.getInt(4)).asFloatBuffer();
    return IntStream.range(1, sound.limit())
        .filter(i -> sound.get(i - 1) < 0.05 && sound.get(i) >= 0.05)
        .toArray();
  }

  private Process start(String log, Object... words) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(Stream.of(words).map(Object::toString).toList());
    builder.environment().putAll(Map.of("JACK_DEFAULT_SERVER", jack, "JACK_NO_START_SERVER", "1"));
    started.push(
        builder
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(log).toFile())
            .start());
    return started.getFirst();
  }

  private Stream<String> linesOf(String log) throws IOException {
    return Files.readString(folder.resolve(log)).lines();
  }

  private void await(String log, String words) throws IOException, InterruptedException {
    while (linesOf(log).noneMatch(line -> line.contains(words))) {
      if (!started.getFirst().isAlive()) {
        throw new IOException(log + " has stopped: " + linesOf(log).toList());
      }
      Thread.sleep(50);
    }
  }

  private static void ask(DatagramSocket server, String command, Object... arguments)
      throws IOException {
    tell(server, command, arguments);
    server.receive(new DatagramPacket(new byte[1024], 1024));
  }

  private static void tell(DatagramSocket server, String command, Object... arguments)
      throws IOException {
    String tags =
        Stream.of(arguments)
            .map(each -> each instanceof Integer ? "i" : "s")
            .collect(Collectors.joining("", ",", ""));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    for (Object each : Stream.concat(Stream.of(command, tags), Stream.of(arguments)).toList()) {
      if (each instanceof Integer number) {
        out.writeInt(number);
      } else {
        byte[] word = each.toString().getBytes(StandardCharsets.UTF_8);
        out.write(Arrays.copyOf(word, (word.length + 4) & ~3));
      }
    }
    server.send(new DatagramPacket(bytes.toByteArray(), bytes.size()));
  }
}
