package org.colla.cli.io;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A stream that drops its output while nobody reads it, so a full pipe can't stop a start. */
public final class NonBlockingOutput extends OutputStream {
  private final PrintStream stream;
  private final ExecutorService writer =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "colla-warnings");
            thread.setDaemon(true);
            return thread;
          });
  private Future<?> last = CompletableFuture.completedFuture(null);

  private NonBlockingOutput(PrintStream stream) {
    this.stream = stream;
  }

  public static PrintStream around(PrintStream stream) {
    return new PrintStream(new NonBlockingOutput(stream), true, StandardCharsets.UTF_8);
  }

  @Override
  public void write(int next) {
    write(new byte[] {(byte) next}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int start, int length) {
    if (!last.isDone()) {
      return;
    }
    byte[] copy = Arrays.copyOfRange(bytes, start, start + length);
    last = writer.submit(() -> stream.write(copy, 0, length));
    try {
      last.get(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | TimeoutException ignored) {
      // Later writes are dropped until this one has been read.
    }
  }
}
