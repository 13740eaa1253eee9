package org.colla.cli.run;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.colla.cli.io.Failure;

/** Turns SIGTERM and Ctrl-C into a clean quit, with exit status 0. */
final class Signals implements AutoCloseable {
  private static final int TIMEOUT_SECONDS = 15;

  private final CountDownLatch over = new CountDownLatch(1);
  private final Thread hook = new Thread(this::caught, "colla-signal");
  private final CompletableFuture<Void> signal = new CompletableFuture<>();

  Signals() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Runs this at the signal, or now if the signal has already come. */
  @SuppressWarnings("FutureReturnValueIgnored")
  void then(Runnable quit) {
    signal.thenRun(quit);
  }

  /** Call this once the releases have been sent and the files are closed. */
  @Override
  public void close() {
    over.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException signalled) {
      // The hook ends the process.
    }
  }

  private void caught() {
    signal.complete(null);
    try {
      Runtime.getRuntime().halt(over.await(TIMEOUT_SECONDS, TimeUnit.SECONDS) ? 0 : Failure.BUG);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
