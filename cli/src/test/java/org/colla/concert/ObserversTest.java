package org.colla.concert;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.colla.concert.notify.Console;
import org.colla.concert.recording.TraceWriter;
import org.colla.concert.threads.Observer;
import org.colla.kernel.Moment;
import org.colla.message.Destination;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.osc.Warnings;
import org.colla.text.Finding;
import org.colla.time.Seconds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.slf4j.helpers.NOPLogger;

/** What goes wrong for an observer stays with it. */
@Timeout(60)
class ObserversTest implements Warnings {
  private final List<String> warnings = Collections.synchronizedList(new ArrayList<>());
  private final CompletableFuture<Void> thaw = new CompletableFuture<>();
  private final ByteArrayOutputStream written = new ByteArrayOutputStream();

  private final OutputStream frozen =
      new OutputStream() {
        @Override
        public void write(int next) {
          write(new byte[] {(byte) next}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int start, int length) {
          thaw.join();
          written.write(bytes, start, length);
        }
      };

  @Override
  public void warn(String cause) {
    warnings.add(cause);
  }

  @Override
  public void warn(Finding finding) {
    warnings.add(finding.cause());
  }

  private static void play(Observer observer, int ticks) {
    for (int tick = 0; tick < ticks; tick++) {
      Seconds date = new Seconds(tick);
      Output send = new Output.Send(date, Destination.OUT, Message.of("/tick"), false);
      observer.hear(new Moment(date, null, List.of(send), false));
    }
  }

  @Test
  void aFullDiskStopsTheTraceWithOneWarning() throws IOException {
    OutputStream full = OutputStream.nullOutputStream();
    full.close();
    try (TraceWriter writer = TraceWriter.trace("take.out", full, this)) {
      play(writer, 10_000);
    }
    assertThat(warnings).singleElement().asString().startsWith("take.out STOPS HERE");
  }

  @Test
  void aDiskThatHangsHoldsNobodyUpAndTheGapIsMarked() {
    try (TraceWriter writer = TraceWriter.trace("take.out", frozen, this)) {
      play(writer, 50_000);
      thaw.complete(null);
    }
    assertThat(written.toString(StandardCharsets.UTF_8)).contains("instants are lost");
    assertThat(warnings).singleElement().asString().contains("incomplete");
  }

  @Test
  void aConsoleThatNobodyReadsDropsItsLines() {
    try (Console console = new Console(NOPLogger.NOP_LOGGER, new PrintStream(frozen), true)) {
      play(console, 50_000);
      thaw.complete(null);
    }
    assertThat(written.toString(StandardCharsets.UTF_8).lines().count()).isBetween(1L, 2_000L);
  }
}
