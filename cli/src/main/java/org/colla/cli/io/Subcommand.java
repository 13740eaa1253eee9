package org.colla.cli.io;

import java.io.IOException;

/** One of the commands of {@code colla}. picocli fills its annotated fields before it runs. */
public interface Subcommand {
  /** Returns the exit status, or throws a {@link Failure}. */
  int run(Terminal terminal) throws IOException;
}
