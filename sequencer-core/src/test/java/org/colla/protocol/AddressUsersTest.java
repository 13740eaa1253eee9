package org.colla.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.colla.message.Message;
import org.junit.jupiter.api.Test;

/** The page's scripts and the patches can't import the tables, so they are compared with them. */
class AddressUsersTest {
  private static final Path PAGE = Path.of("../monitor/src/main/resources");
  private static final Path PATCHES = Path.of("../patches");

  private static List<String> found(Path folder, String regex) throws IOException {
    List<String> found = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file :
          files.filter(each -> each.toString().matches(".*\\.(js|pd|maxpat|maxhelp)")).toList()) {
        Pattern.compile(regex)
            .matcher(Files.readString(file))
            .results()
            .map(MatchResult::group)
            .forEach(found::add);
      }
    }
    assertThat(found).as("matches of %s in %s", regex, folder).isNotEmpty();
    return found;
  }

  @Test
  void everyAddressInThePageAndThePatchesIsInATable() throws IOException {
    for (Path folder : List.of(PAGE, PATCHES)) {
      assertThat(found(folder, "(?<![\\w/])/colla/[a-z]+"))
          .map(Message::of)
          .allMatch(each -> ControlCommand.of(each) != null || Notification.of(each) != null);
    }
  }

  @Test
  void thePageGivesOnlyCommandsThatAreOpenToIt() throws IOException {
    // The first argument of the page's function command is a word, or a choice between two words.
    assertThat(found(PAGE, "(?<=\\bcommand\\(\")\\w+|(?<=\\bcommand\\([^,;\\n]{1,60} [?:] \")\\w+"))
        .contains("start", "pause", "resume")
        .map(word -> ControlCommand.at(ControlCommand.PREFIX + word))
        .allMatch(command -> command != null && command.isOpenToPage());
  }
}
