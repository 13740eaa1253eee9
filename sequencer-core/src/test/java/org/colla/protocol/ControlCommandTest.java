package org.colla.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.colla.message.Message;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlCommandTest {
  @Test
  void aMessageIsFoundAgainInItsTable() {
    for (ControlCommand command : ControlCommand.values()) {
      assertThat(ControlCommand.of(command.message())).isSameAs(command);
    }
    for (Notification notification : Notification.values()) {
      assertThat(Notification.of(notification.message())).isSameAs(notification);
    }
    assertThat(ControlCommand.of(Message.of("/colla/evnt"))).isNull();
    assertThat(ControlCommand.of(Message.of("/colla/event"))).isSameAs(ControlCommand.EVENT);
  }

  @ParameterizedTest
  @CsvSource({
    "START, 0, 0",
    "PLAY, 0, 1",
    "MUTE, 1, 1",
    "EVENT, 1, 2",
    "NOTE, 2, 2",
    "SET, 2, 9",
    "FROM, 2, 9",
    "RACK, 0, 9"
  })
  void theCountOfArgumentsFollowsFromTheirNames(ControlCommand command, int fewest, int most) {
    assertThat(IntStream.rangeClosed(0, 9).filter(command::accepts))
        .isEqualTo(IntStream.rangeClosed(fewest, most).boxed().toList());
  }
}
