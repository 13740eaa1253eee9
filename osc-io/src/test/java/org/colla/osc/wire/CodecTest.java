package org.colla.osc.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.illposed.osc.BufferBytesReceiver;
import com.illposed.osc.OSCBundle;
import com.illposed.osc.OSCMessage;
import com.illposed.osc.OSCPacket;
import com.illposed.osc.OSCSerializerAndParserBuilder;
import com.illposed.osc.argument.OSCImpulse;
import com.illposed.osc.argument.OSCSymbol;
import com.illposed.osc.argument.OSCTimeTag64;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.colla.message.Atom;
import org.colla.message.Message;
import org.junit.jupiter.api.Test;

/** JavaOSC is the oracle for the codec of the real-time path. */
class CodecTest {
  private static ByteBuffer javaOsc(OSCPacket packet) throws Exception {
    ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
    new OSCSerializerAndParserBuilder()
        .addProperties(Map.of("charset", StandardCharsets.UTF_8))
        .buildSerializer(new BufferBytesReceiver(bytes))
        .write(packet);
    return bytes.flip();
  }

  private static ByteBuffer encoded(Encoder encoder, Message message) {
    encoder.clear();
    assertThat(encoder.add(message)).isTrue();
    return encoder.packet(0, encoder.end());
  }

  @Test
  void anyMessageHasTheBytesThatJavaOscGivesItAndReadsBack() throws Exception {
    Random random = new Random(3);
    Encoder encoder = new Encoder(false);
    Decoder decoder = new Decoder();
    for (int round = 0; round < 500; round++) {
      List<Object> arguments = new ArrayList<>();
      List<Atom> atoms = new ArrayList<>();
      for (int left = random.nextInt(10); left > 0; left--) {
        int whole = random.nextInt();
        long huge = random.nextInt() * (1L << 32) + (1L << 31);
        int eighths = random.nextInt(2000) - 1000;
        String text = "pédale".substring(random.nextInt(7));
        int kind = random.nextInt(4);
        arguments.add(List.<Object>of(whole, huge, eighths / 8f, text).get(kind));
        atoms.add(
            List.<Atom>of(
                    new Atom.Int(whole),
                    new Atom.Int(huge),
                    new Atom.Real(eighths / 8.0),
                    new Atom.Text(text))
                .get(kind));
      }
      String address = "/violin/gain".substring(0, 2 + random.nextInt(5));
      ByteBuffer expected = javaOsc(new OSCMessage(address, arguments));
      Message message = new Message(address, atoms);
      assertThat(encoded(encoder, message)).isEqualTo(expected);
      assertThat(decoder.decode(expected)).containsExactly(message);
    }
  }

  @Test
  void blobsAndBundlesHaveTheBytesThatJavaOscGivesThem() throws Exception {
    Encoder encoder = new Encoder(false);
    for (int size = 0; size < 6; size++) {
      byte[] blob = "SCgf2".substring(0, size).getBytes(StandardCharsets.US_ASCII);
      assertThat(encoder.encode("/d_recv", blob))
          .isEqualTo(javaOsc(new OSCMessage("/d_recv", List.of(blob))));
    }
    assertThat(encoder.encode("/d_recv", new byte[Encoder.LARGEST_PACKET])).isNull();
    encoder.clear();
    encoder.addToBundle(Message.of("/a"));
    encoder.addToBundle(Message.of("/b", new Atom.Int(2)));
    assertThat(encoder.packet(0, encoder.end()))
        .isEqualTo(
            javaOsc(
                new OSCBundle(List.of(new OSCMessage("/a"), new OSCMessage("/b", List.of(2))))));
  }

  @Test
  void anArrayLeavesInBrackets() throws Exception {
    Message chord = Message.of("/chord", Atom.Bracket.OPEN, new Atom.Int(60), Atom.Bracket.CLOSE);
    assertThat(encoded(new Encoder(false), chord))
        .isEqualTo(javaOsc(new OSCMessage("/chord", List.of(List.of(60)))));
  }

  @Test
  void everyTypeOfArgumentIsUnderstood() throws Exception {
    List<Object> arguments =
        Arrays.asList(
            0.1f,
            0.1,
            true,
            false,
            null,
            OSCImpulse.INSTANCE,
            'c',
            new byte[] {1, 2, -1},
            OSCSymbol.valueOf("coda"),
            OSCTimeTag64.IMMEDIATE,
            List.of(1, 2));
    assertThat(new Decoder().decode(javaOsc(new OSCMessage("/all", arguments))))
        .containsExactly(
            Message.of(
                "/all",
                new Atom.Real(0.1),
                new Atom.Real(0.1),
                new Atom.Int(1),
                new Atom.Int(0),
                new Atom.Text("nil"),
                new Atom.Text("bang"),
                new Atom.Text("c"),
                new Atom.Text("0102ff"),
                new Atom.Text("coda"),
                new Atom.Int(1),
                new Atom.Int(1),
                new Atom.Int(2)));
  }

  private static ByteBuffer nested() throws Exception {
    OSCBundle inner = new OSCBundle(List.of(new OSCMessage("/b", List.of("two", 2))));
    return javaOsc(new OSCBundle(List.of(new OSCMessage("/a"), inner, new OSCMessage("/c"))));
  }

  @Test
  void nestedBundlesAreOpenedInOrder() throws Exception {
    assertThat(new Decoder().decode(nested()))
        .map(Message::address)
        .containsExactly("/a", "/b", "/c");
  }

  @Test
  void aDamagedPacketIsReadOrRefusedAndNeverAnythingElse() throws Exception {
    Random random = new Random(5);
    ByteBuffer bundle = nested();
    byte[] sound = new byte[bundle.remaining()];
    bundle.get(sound);
    Decoder decoder = new Decoder();
    int refused = 0;
    for (int round = 0; round < 20_000; round++) {
      byte[] bytes =
          Arrays.copyOf(sound, sound.length - random.nextInt(2) * random.nextInt(sound.length));
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      try {
        assertThat(decoder.decode(ByteBuffer.wrap(bytes)))
            .allMatch(read -> read.address().startsWith("/"));
      } catch (Decoder.Malformed e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(10_000, 19_999);
  }

  @Test
  void aBlobThatClaimsMoreThanThereIsIsRefused() {
    ByteBuffer packet = ByteBuffer.wrap(HexFormat.of().parseHex("2f6100002c6200007fffffff"));
    assertThatThrownBy(() -> new Decoder().decode(packet)).hasMessage("it is cut short");
  }

  @Test
  void aPerformedRealArrivesAsItWasRecorded() throws Exception {
    Message message = Message.of("/colla/tempo", new Atom.Real(72.123456789), new Atom.Real(0.1));
    assertThat(new Decoder().decode(encoded(new Encoder(true), message))).containsExactly(message);
  }
}
