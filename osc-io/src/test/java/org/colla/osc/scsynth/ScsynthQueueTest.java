package org.colla.osc.scsynth;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.colla.message.Atom;
import org.colla.message.Message;
import org.colla.osc.wire.Encoder;
import org.colla.osc.wire.TimeTags;
import org.junit.jupiter.api.Test;

/** What waits for a server's answer, and what need not. */
class ScsynthQueueTest {
  private static final Duration FAR = Duration.ofHours(1);

  private final List<String> wire = new ArrayList<>();
  private final ScsynthQueue queue = new ScsynthQueue(packet -> wire.add(read(packet)), () -> {});

  @Test
  void aPreloadedOpeningWaitsForNothing() {
    queue.preload(loads());
    answer("/done", "/b_allocRead");
    answer("/synced", "1");
    assertThat(wire).containsExactly("/d_recv Saw", "/b_allocRead 512", "/sync 1");
    open();
    assertThat(wire).containsExactly("tag 7");
  }

  @Test
  void laterLoadsAreSentAndWaitedFor() {
    aPreloadedOpeningWaitsForNothing();
    open();
    assertThat(wire).containsExactly("/d_recv Saw", "/b_allocRead 512", "/sync 1");
    answer("/synced", "1");
    assertThat(wire).endsWith("tag 7");
  }

  @Test
  void aSoundThatFailedIsAskedForAgainSoThatTheRackHearsOfIt() {
    queue.preload(loads());
    answer("/fail", "/b_allocRead");
    answer("/synced", "1");
    open();
    assertThat(wire).contains("/b_allocRead 512");
  }

  @Test
  void aPreloadThatWasNeverAnsweredCountsForNothing() {
    queue.preload(loads());
    open();
    assertThat(wire).containsExactly("/d_recv Saw", "/b_allocRead 512", "/sync 1");
  }

  @Test
  void whatCannotMakeItsDateGoesAtOnceButOvertakesNothing() {
    queue.open();
    queue.send(alone("/sync", "1"));
    queue.send(bundle(7, Duration.ofMillis(10)));
    queue.send(bundle(8, FAR));
    queue.send(bundle(9, Duration.ofMillis(10)));
    answer("/synced", "1");
    assertThat(wire).containsExactly("/sync 1", "tag " + TimeTags.AT_ONCE, "tag 8", "tag 9");
  }

  /** As the rack's greeting does. */
  private void open() {
    wire.clear();
    queue.hold();
    queue.open();
    loads().forEach(queue::send);
    queue.send(bundle(7, FAR));
  }

  private void answer(String address, String word) {
    queue.receive(Message.of(address, new Atom.Text(word)));
  }

  private static List<ScsynthPacket> loads() {
    return List.of(alone("/d_recv", "Saw"), alone("/b_allocRead", "512"), alone("/sync", "1"));
  }

  private static ScsynthPacket alone(String address, String word) {
    ByteBuffer bytes = ByteBuffer.allocate(32);
    bytes.put((address + " " + word).getBytes(StandardCharsets.US_ASCII));
    return new ScsynthPacket(
        bytes.flip(), Message.of(address, new Atom.Text(word)), 1, true, false);
  }

  private static ScsynthPacket bundle(long tag, Duration ahead) {
    Encoder encoder = new Encoder(false);
    encoder.addToBundle(Message.of("/n_free"));
    ScsynthPacket packet =
        new ScsynthPacket(encoder.packet(0, encoder.end()), null, 1, true, false);
    packet.date(tag, System.nanoTime() + ahead.toNanos());
    return packet;
  }

  private static String read(ByteBuffer packet) {
    return packet.get(0) == '#'
        ? "tag " + packet.getLong(8)
        : StandardCharsets.US_ASCII.decode(packet).toString();
  }
}
