package org.colla.render;

import java.io.PrintStream;
import java.util.function.DoubleConsumer;

/** A progress bar that only adds to its line, so it reads as well in a log as in a terminal. */
public final class ProgressBar implements DoubleConsumer, AutoCloseable {
  private static final int WIDTH = 50;

  private final PrintStream err;
  private int drawn;

  public ProgressBar(PrintStream err) {
    this.err = err;
    err.println("0%" + " ".repeat(WIDTH / 2 - 3) + "50%" + " ".repeat(WIDTH / 2 - 6) + "100%");
  }

  @Override
  public void accept(double share) {
    for (; drawn < Math.round(share * WIDTH); drawn++) {
      err.print('#');
    }
    err.flush();
  }

  @Override
  public void close() {
    err.println();
  }
}
