package org.colla.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DisksTest {
  private static final Path SCORE = Path.of("duo.asco");
  private static final Path MISSING = Path.of("voices.asco");

  private final Disk disk = Disks.inMemory(Map.of(SCORE, "print écho")::get);

  @Test
  void aDiskInMemoryHoldsItsTextsAndNothingElse() throws IOException {
    assertThat(disk.read(SCORE)).asString(StandardCharsets.UTF_8).isEqualTo("print écho");
    assertThat(disk.list(Path.of(""))).isEmpty();
    assertThatThrownBy(() -> disk.read(MISSING)).isInstanceOf(NoSuchFileException.class);
  }

  @Test
  void anObserverHearsOfAFileEvenIfItIsMissing() throws IOException {
    List<Path> asked = new ArrayList<>();
    Disk observed = Disks.observed(disk, asked::add);

    assertThat(observed.read(SCORE)).isEqualTo(disk.read(SCORE));
    assertThatThrownBy(() -> observed.read(MISSING)).isInstanceOf(NoSuchFileException.class);
    assertThat(asked).containsExactly(SCORE, MISSING);
  }
}
