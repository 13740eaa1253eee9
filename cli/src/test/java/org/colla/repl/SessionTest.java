package org.colla.repl;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SessionTest {
  @Test
  void tabOffersEveryCommandThatAUserMaySend() {
    assertThat(Session.commands())
        .contains("at", "help", "goto", "cue", "rack", "subscribe")
        .doesNotContain("from", "server", "presets");
  }
}
