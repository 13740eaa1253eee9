package org.colla.repl;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.function.Function;
import org.jline.reader.Candidate;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** The prompt: line editing, history and completion. */
final class LineEditor implements Closeable {
  private final Terminal terminal;
  private final LineReader reader;

  /** {@code names} returns the completions of a word's start. */
  LineEditor(Function<String, Collection<String>> names) throws IOException {
    terminal = TerminalBuilder.builder().dumb(true).build();
    reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(new Blocks())
            .completer(
                (unused, line, candidates) ->
                    names
                        .apply(line.word().substring(0, line.wordCursor()))
                        .forEach(name -> candidates.add(candidate(name))))
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true) // In a score, ! is negation.
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "  ...> ")
            .build();
    Path home = Path.of(System.getProperty("user.home"));
    if (home.isAbsolute() && Files.isWritable(home)) {
      reader.setVariable(LineReader.HISTORY_FILE, home.resolve(".colla_history"));
    }
  }

  /** Reads a line or a whole block. Returns null after Ctrl-D; Ctrl-C only drops what was typed. */
  @Nullable String read() {
    try {
      return reader.readLine("colla> ");
    } catch (UserInterruptException e) {
      return "";
    } catch (EndOfFileException e) {
      return null;
    }
  }

  /** Prints above the line that is being typed. Any thread may call this. */
  void show(String line) {
    reader.printAbove(line);
  }

  @Override
  public void close() throws IOException {
    terminal.close();
  }

  /** No space is added after the name of a function or a process, since a bracket follows. */
  private static Candidate candidate(String name) {
    boolean called = name.startsWith("@") || name.startsWith("::");
    return new Candidate(name, name, null, null, null, null, !called);
  }

  /** Splits words as a score does, and makes Enter in an unfinished text start another line. */
  private static final class Blocks extends DefaultParser {
    Blocks() {
      setEscapeChars(new char[0]);
      setQuoteChars(new char[0]);
    }

    @Override
    public boolean isDelimiterChar(CharSequence line, int at) {
      return Character.isWhitespace(line.charAt(at))
          || "{}[](),+-*=<>!&|\"".indexOf(line.charAt(at)) >= 0;
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
      if (context == ParseContext.ACCEPT_LINE && ReplSyntax.isUnfinished(line)) {
        throw new EOFError(-1, -1, "more must follow");
      }
      return super.parse(line, cursor, context);
    }
  }
}
