package org.colla.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AddressLiteralsTest {
  @Test
  void onlyThisPackageSpellsOutAnAddress() throws IOException {
    List<Path> spellers = new ArrayList<>();
    try (Stream<Path> modules = Files.list(Path.of(".."))) {
      for (Path sources :
          modules.map(each -> each.resolve("src/main/java")).filter(Files::isDirectory).toList()) {
        try (Stream<Path> files = Files.walk(sources)) {
          for (Path file : files.filter(Files::isRegularFile).toList()) {
            if (Files.readString(file).contains("\"/colla/")) {
              spellers.add(sources.relativize(file));
            }
          }
        }
      }
    }
    assertThat(spellers)
        .as("files with a literal address; use ControlCommand or Notification")
        .containsExactly(Path.of("org/colla/protocol/ControlCommand.java"));
  }
}
