package org.colla.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OscPageTest {
  private static final Path PAGE = Path.of("../docs/osc.md");
  private static final String COMMAND =
      "mvn -pl sequencer-core test -Dtest=OscPageTest -Dregenerate";

  @Test
  void theTablesAreMadeFromTheEnums() throws IOException {
    String page = Files.readString(PAGE);
    for (ControlCommand.Kind kind : ControlCommand.Kind.values()) {
      Stream<String> rows =
          Stream.of(ControlCommand.values())
              .filter(each -> each.kind() == kind)
              .map(OscPageTest::row);
      page = withTable(page, heading(kind), rows);
    }
    Stream<String> rows =
        Stream.of(Notification.values())
            .map(each -> row(each.address(), each.usage(), each.help()));
    page = withTable(page, "notification", rows);
    if (System.getProperty("regenerate") != null) {
      Files.writeString(PAGE, page);
    }
    assertThat(Files.readString(PAGE)).as("the page is stale; run: " + COMMAND).isEqualTo(page);
  }

  /** Replaces the rows of the table whose first column has this heading. */
  private static String withTable(String page, String heading, Stream<String> rows) {
    Matcher table =
        Pattern.compile("(?m)^\\| " + heading + " \\|.*\n\\| ---.*\n((?:\\|.*\n)*)").matcher(page);
    assertThat(table.find()).as("a table headed " + heading).isTrue();
    return page.substring(0, table.start(1))
        + rows.map(row -> row + "\n").collect(Collectors.joining())
        + page.substring(table.end(1));
  }

  private static String heading(ControlCommand.Kind kind) {
    return switch (kind) {
      case REPORT -> "report";
      case COMMAND -> "command";
      case QUESTION -> "question";
      case INTERNAL -> "internal message";
    };
  }

  private static String row(ControlCommand command) {
    String row = row(command.address(), command.usage(), command.help());
    return switch (command.kind()) {
      case COMMAND, QUESTION -> row + " " + words(command.reloadOrder()) + " |";
      case REPORT, INTERNAL -> {
        assertThat(command.reloadOrder())
            .as("the page says so")
            .isEqualTo(ControlCommand.ReloadOrder.OVERTAKES);
        yield row;
      }
    };
  }

  private static String row(String address, String usage, String help) {
    return "| `" + (address + " " + usage).strip().replace("|", "\\|") + "` | " + help + " |";
  }

  private static String words(ControlCommand.ReloadOrder turn) {
    return switch (turn) {
      case AT_ONCE -> "at once";
      case OVERTAKES -> "overtakes";
      case WAITS_ASIDE -> "waits";
      case WAITS -> "holds up";
    };
  }
}
