package org.colla.concert;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.colla.message.Atom;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.osc.MachineClock;
import org.junit.jupiter.api.Test;

class CacheWarmerTest {
  @Test
  void everyTurnReachesAnEventAndSendsWhateverTheFormOfTheReports() throws IOException {
    Atom one = new Atom.Int(1);
    List<Message> forms =
        List.of(
            Message.of("/colla/event", one),
            Message.of("/colla/note", one, one),
            Message.of("/colla/beat", one, one));
    try (CacheWarmer warmer = new CacheWarmer(new MachineClock())) {
      for (int turn = 0; turn < 6000; turn++) {
        assertThat(warmer.react(forms.get(turn / 333 % 3)))
            .as("turn %d", turn)
            .hasExactlyElementsOfTypes(Output.Reached.class, Output.Send.class);
      }
    }
  }
}
