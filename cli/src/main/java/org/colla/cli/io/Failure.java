package org.colla.cli.io;

import java.io.IOException;
import java.nio.file.Path;
import org.colla.files.LocalDisk;

/** Ends a command with a message and an exit status. */
public final class Failure extends RuntimeException {
  public static final int FAULT = 1;
  public static final int WRONG_CALL = 2;
  public static final int ENVIRONMENT = 3;
  public static final int BUG = 70;

  private static final long serialVersionUID = 1;

  private final int status;

  private Failure(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  public static Failure fault(String message) {
    return new Failure(FAULT, message);
  }

  public static Failure wrongCall(String message) {
    return new Failure(WRONG_CALL, message);
  }

  public static Failure environment(String message) {
    return new Failure(ENVIRONMENT, message);
  }

  public static Failure unreadable(Path file, IOException cause) {
    return wrongCall("can't read " + file + ": " + LocalDisk.causeOf(cause));
  }

  public static Failure unwritable(Path file, IOException cause) {
    return environment("can't write " + file + ": " + LocalDisk.causeOf(cause));
  }

  public int status() {
    return status;
  }
}
