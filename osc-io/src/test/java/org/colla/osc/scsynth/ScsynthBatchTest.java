package org.colla.osc.scsynth;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.colla.message.Atom;
import org.colla.message.Destination;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.osc.wire.Decoder;
import org.colla.time.Seconds;
import org.junit.jupiter.api.Test;

class ScsynthBatchTest {
  private final ScsynthBatch batch = new ScsynthBatch();

  private boolean add(Message message) {
    Output.Send send = new Output.Send(Seconds.ZERO, Destination.OUT, message, false);
    return batch.add(send, Map.of("Saw", new byte[] {1, 2}));
  }

  @Test
  void manyCommandsFillSeveralBundlesInTheirOrder() throws Exception {
    List<Message> sent = new ArrayList<>();
    for (int node = 0; node < 1000; node++) {
      sent.add(Message.of("/n_free", new Atom.Int(node)));
      add(sent.get(node));
    }
    List<ScsynthPacket> packets = batch.take();
    assertThat(packets).hasSize(3).allMatch(packet -> packet.packet().remaining() <= 8192);
    List<Message> read = new ArrayList<>();
    for (ScsynthPacket packet : packets) {
      read.addAll(new Decoder().decode(packet.packet()));
    }
    assertThat(read).isEqualTo(sent);
    assertThat(batch.take()).isEmpty();
  }

  @Test
  void aLoadEndsABundleButARefusedCommandDoesNot() {
    add(Message.of("/g_new"));
    assertThat(add(Message.of("/n_set", new Atom.Text("x".repeat(70_000))))).isFalse();
    add(Message.of("/s_new"));
    add(Message.of("/d_recv", new Atom.Text("Saw")));
    add(Message.of("/quit"));
    assertThat(batch.take())
        .map(packet -> packet.messages + " " + packet.is("/d_recv") + " " + packet.quits)
        .containsExactly("2 false false", "1 true false", "1 false true");
  }
}
