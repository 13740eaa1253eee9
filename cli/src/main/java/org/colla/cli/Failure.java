package org.colla.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.colla.files.LocalDisk;

/** Ends a command with a message and an exit status. */
final class Failure extends RuntimeException {
  static final int FAULT = 1;
  static final int WRONG_CALL = 2;
  static final int ENVIRONMENT = 3;
  static final int BUG = 70;

  private static final long serialVersionUID = 1;

  private final int status;

  private Failure(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  static Failure fault(String message) {
    return new Failure(FAULT, message);
  }

  static Failure wrongCall(String message) {
    return new Failure(WRONG_CALL, message);
  }

  static Failure environment(String message) {
    return new Failure(ENVIRONMENT, message);
  }

  static Failure unreadable(Path file, IOException cause) {
    return wrongCall("can't read " + file + ": " + LocalDisk.causeOf(cause));
  }

  static Failure unwritable(Path file, IOException cause) {
    return environment("can't write " + file + ": " + LocalDisk.causeOf(cause));
  }

  int status() {
    return status;
  }
}
