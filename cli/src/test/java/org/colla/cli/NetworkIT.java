package org.colla.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The real daemon, with junk, strangers, jumbled reports and a listener that dies. */
@Timeout(300)
class NetworkIT {
  private static final InetAddress HERE = InetAddress.getLoopbackAddress();
  private static final String SCALE =
      IntStream.rangeClosed(1, 20)
          .mapToObj("NOTE C4 1\n /event %d\n"::formatted)
          .collect(Collectors.joining());

  @TempDir Path folder;

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  private void assertThatTheReplayIsExact() throws IOException {
    Call replay =
        Call.colla("simulate", folder.resolve("the piece.asco"), "--in", folder.resolve("take.in"));
    assertThat(replay.out()).isNotEmpty().isEqualTo(Files.readString(folder.resolve("take.out")));
  }

  /** Pours 100,000 packets in two seconds, or as fast as it can. */
  private static void pour(int port, int side) {
    try (Patch flood = new Patch()) {
      Random random = new Random(1);
      long start = System.nanoTime();
      for (int count = 0; count < 100_000; count++) {
        byte[] noise = new byte[random.nextInt(200)];
        random.nextBytes(noise);
        switch (count % 8) {
          case 0 -> flood.sendBytes(port, noise);
          case 1 -> flood.sendBytes(port, bytes("/colla/evnt\0"));
          case 2 -> flood.sendBytes(port, bytes("/colla/event\0\0\0\0,s\0\0bar\0"));
          case 3 -> flood.sendBytes(port, bytes("/colla/status\0\0\0"));
          case 4 -> flood.sendBytes(port, bytes("/colla/subscribe\0\0\0\0"));
          case 5 -> flood.sendBytes(side, bytes("/nobody\0"));
          case 6 ->
              flood.sendBytes(
                  port, bytes(count % 800 == 6 ? "/colla/eval\0,s\0\0}}}\0" : "/a\0\0"));
          default ->
              flood.sendBytes(port, bytes("/" + "x".repeat(count % 800 == 7 ? 60_002 : 2) + "\0"));
        }
        LockSupport.parkNanos(count % 50 == 0 ? start + count * 20_000L - System.nanoTime() : 0);
      }
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void aFloodFillsNeitherTheRecordingNorTheConsoleAndTheReplayIsExact() throws Exception {
    int side = Patch.freePort();
    String score =
        "oscrecv pedal " + side + " \"/pedal\" $pedal\nloop 50 ms { /pulse $NOW }\n" + SCALE;
    try (Patch synth = new Patch();
        Patch desk = new Patch();
        Child colla =
            Child.daemon(
                folder,
                score,
                synth.port(),
                "--gamma",
                "off",
                "--record",
                "take.in",
                "--trace",
                "take.out")) {
      int port = colla.port();
      synth.hear("/pulse");
      CompletableFuture<Void> flood = CompletableFuture.runAsync(() -> pour(port, side));
      for (int event = 1; event <= 20; event++) {
        // A loaded machine may lose a report in the system's buffer, and a doubled one is harmless.
        String heard;
        do {
          synth.send(port, "/colla/event", event);
          heard = synth.hear();
        } while (!heard.equals("/event " + event));
        synth.hear("/pulse");
      }
      flood.join();
      Thread.sleep(200);
      desk.send(port, "/colla/status");
      assertThat(desk.hear()).startsWith("/colla/status following 20");
      colla.signal("TERM");
      assertThat(colla.status()).isZero();
      assertThat(colla.said().lines().count()).as(colla.said()).isLessThan(150);
      assertThat(Files.size(folder.resolve("take.in"))).isLessThan(100_000);
      assertThatTheReplayIsExact();
    }
  }

  @Test
  void eachActionLeavesOnceThoughReportsAreDoubledOvertakenOrLost() throws Exception {
    try (Patch synth = new Patch();
        Child colla =
            Child.daemon(
                folder, SCALE, synth.port(), "--record", "take.in", "--trace", "take.out")) {
      int port = colla.port();
      for (int event : new int[] {1, 1, 3, 2, 3, 4, 7, 7, 5, 8, 1, 9}) {
        synth.send(port, "/colla/event", event, 60f);
      }
      for (int event = 1; event <= 9; event++) {
        assertThat(synth.hear()).isEqualTo("/event " + event);
      }
      synth.send(port, "/colla/status");
      assertThat(synth.hear()).matches("/colla/status following 9 \\S+ 60.0 9 \\d+ 0");
      synth.send(port, "/colla/quit");
      assertThat(colla.status()).isZero();
      assertThatTheReplayIsExact();
    }
  }

  @Test
  void oneSocketThatSubscribesManyPortsPushesOutNobodyElse() throws Exception {
    List<Patch> ports = new ArrayList<>();
    try (Patch desk = new Patch();
        Patch greedy = new Patch();
        Child colla = Child.daemon(folder, SCALE, greedy.port())) {
      int port = colla.port();
      desk.send(port, "/colla/subscribe");
      while (ports.size() < 40) {
        ports.add(new Patch());
        greedy.send(port, "/colla/subscribe", ports.get(ports.size() - 1).port());
      }
      greedy.send(port, "/colla/event", 1);
      assertThat(desk.hear("/colla/position 1")).isEqualTo("/colla/position 1 0.0");
    } finally {
      ports.forEach(Patch::close);
    }
  }

  @Test
  void aStrangerIsObeyedOnNoPort() throws Exception {
    InetAddress elsewhere = InetAddress.getByName("127.0.0.2");
    int side = Patch.freePort();
    String score =
        "oscrecv pedal "
            + side
            + " \"/p\" $pedal\n/ready\nwhenever ($pedal) { /pedal $pedal }\n"
            + SCALE;
    try (Patch synth = new Patch();
        DatagramSocket stranger = Loopback.socketAt(elsewhere, 0);
        Child colla =
            Child.daemon(
                folder,
                score,
                synth.port(),
                "--tcp",
                0,
                "--allow-from",
                "192.0.2.0/24",
                "--allow-from",
                "localhost")) {
      int port = colla.port();
      int tcp = Integer.parseInt(colla.await("TCP port (\\d+)").group(1));
      synth.hear("/ready");
      byte[] report = bytes("/colla/event\0\0\0\0,i\0\0\0\0\0\1");
      stranger.send(new DatagramPacket(report, report.length, HERE, port));
      colla.await("127.0.0.2:\\d+ is not obeyed");
      stranger.send(new DatagramPacket(bytes("/p\0\0,i\0\0\0\0\0\1"), 12, HERE, side));
      try (Socket caller = new Socket(HERE, tcp, elsewhere, 0)) {
        assertThat(caller.getInputStream().read()).isEqualTo(-1);
      }
      synth.send(side, "/p", 2);
      assertThat(synth.hear()).isEqualTo("/pedal 2");
      assertThat(Call.colla("send", "event", 1, "--to", "tcp://127.0.0.1:" + tcp).status())
          .isZero();
      assertThat(synth.hear()).isEqualTo("/event 1");
    }
  }

  @Test
  void aWideBindWarnsUnlessItNamesItsHosts() throws Exception {
    try (Patch synth = new Patch();
        Child open = Child.daemon(folder, SCALE, synth.port(), "--bind", "0.0.0.0")) {
      open.await("listening on");
      assertThat(open.said()).containsPattern("warning: whoever can reach .* --allow-from");
      try (Child guarded =
          Child.daemon(
              folder, SCALE, synth.port(), "--bind", "0.0.0.0", "--allow-from", "127.0.0.1")) {
        guarded.await("listening on .* to 127.0.0.1 alone");
        assertThat(guarded.said()).doesNotContain("warning: whoever");
      }
    }
  }

  @Test
  void aSilentListenerIsReportedAndStoodInForAndTheReplayIsExact() throws Exception {
    String score =
        "BPM 600\nNOTE C4 1\nNOTE C4 1\n /two\nNOTE C4 9000\n /three\nNOTE C4 1\n /four\n";
    try (Patch synth = new Patch();
        Patch desk = new Patch();
        Child colla =
            Child.daemon(
                folder,
                score,
                synth.port(),
                "--on-silence",
                "play",
                "--silence",
                "200ms",
                "--gamma",
                "off",
                "--record",
                "take.in",
                "--trace",
                "take.out")) {
      int port = colla.port();
      desk.send(port, "/colla/subscribe");
      desk.send(port, "/colla/event", 1, 600f);
      assertThat(desk.hear("/colla/listener")).isEqualTo("/colla/listener silent 1");
      assertThat(desk.hear("/colla/state")).isEqualTo("/colla/state playing");
      assertThat(List.of(synth.hear(), synth.hear())).containsExactly("/two", "/three");
      desk.send(port, "/colla/event", 2);
      assertThat(desk.hear("/colla/state")).isEqualTo("/colla/state following");
      assertThat(desk.hear("/colla/listener")).isEqualTo("/colla/listener back 3");
      desk.send(port, "/colla/quit");
      assertThat(colla.status()).isZero();
      assertThat(colla.said())
          .contains("silent since event 1; playing on alone", "the listener is back");
      assertThat(Files.readString(folder.resolve("take.in"))).containsOnlyOnce("/colla/alone");
      assertThatTheReplayIsExact();
    }
  }

  @Test
  void theConsoleTellsOfASilenceAWaitAndAFaultyReloadOnce() throws Exception {
    try (Patch desk = new Patch();
        Child colla = Child.daemon(folder, SCALE, desk.port(), "--silence", "50ms")) {
      int port = colla.port();
      desk.send(port, "/colla/event", 1, 600f);
      colla.await("the listener is silent since event 1; waiting");
      desk.send(port, "/colla/goto", 7);
      colla.await("waiting for event 7");
      desk.send(port, "/colla/reload", "the piece.asco", "NOTE C4 1\n abort\n}\n");
      String cause = desk.hear("/colla/error").replaceFirst(".*error: ", "");
      colla.await("refused for the fault above");
      assertThat(colla.said()).containsOnlyOnce(cause);
    }
  }
}
