package org.colla.osc;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.colla.kernel.Moment;
import org.colla.message.Atom;
import org.colla.message.Destination;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.osc.tcp.FrameCodec;
import org.colla.osc.tcp.TcpPort;
import org.colla.osc.wire.Encoder;
import org.colla.text.Finding;
import org.colla.text.Source;
import org.colla.text.Span;
import org.colla.time.Seconds;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An inlet and an outlet, with peers on loopback connections that behave well and badly. */
@Timeout(90)
class TcpTest implements Warnings {
  private static final InetAddress HERE = InetAddress.getLoopbackAddress();

  /** Its bytes hold both that SLIP has to escape. */
  private static final Message AWKWARD = Message.of("/a", new Atom.Int(0x00c0dbdc));

  private final List<String> said = new CopyOnWriteArrayList<>();
  private final MachineClock clock = new MachineClock();
  private final Inlet inlet = new Inlet(new InetSocketAddress(HERE, 0), clock, this);
  private final int port = inlet.listenOverTcp(0);
  private final Deque<Closeable> opened = new ArrayDeque<>(List.of(inlet));

  TcpTest() throws IOException {}

  @AfterEach
  void close() throws IOException {
    for (Closeable each : opened) {
      each.close();
    }
  }

  @Override
  public void warn(String cause) {
    said.add(cause);
  }

  @Override
  public void warn(Finding finding) {
    said.add(finding.cause());
  }

  @Override
  public void say(String news) {
    said.add(news);
  }

  private <T extends Closeable> T open(T resource) {
    opened.push(resource);
    return resource;
  }

  private Socket call() throws IOException {
    return open(new Socket(HERE, port));
  }

  private static byte[] framed(Framing framing, Message message) {
    Encoder encoder = new Encoder(true);
    encoder.add(message);
    byte[] packet = new byte[encoder.end()];
    encoder.packet(0, packet.length).get(packet);
    return framed(framing, packet);
  }

  private static byte[] framed(Framing framing, byte[] packet) {
    return ByteBufUtil.getBytes(framing.codec().frame(ByteBuffer.wrap(packet)));
  }

  private Arrival next() {
    return inlet.receiveUntil(Seconds.NEVER);
  }

  /** Nothing may arrive meanwhile. */
  private void until(BooleanSupplier done) {
    while (!done.getAsBoolean()) {
      assertThat(inlet.receiveUntil(clock.now().plus(new Seconds(0.005)))).isNull();
    }
  }

  private void untilSaid(String words) {
    until(() -> said.stream().anyMatch(line -> line.contains(words)));
  }

  private Outlet outletTo(ServerSocket receiver, Framing framing) {
    InetSocketAddress address = new InetSocketAddress(HERE, receiver.getLocalPort());
    return open(new Outlet(Map.of("out", address), Map.of("out", framing), inlet, clock, this));
  }

  private void fire(Outlet outlet, Output output) {
    Moment moment = new Moment(clock.now(), null, List.of(output), false);
    outlet.prepare(moment);
    outlet.fire(moment);
  }

  private void fire(Outlet outlet, Message message) {
    fire(outlet, new Output.Send(Seconds.ZERO, Destination.OUT, message, false));
  }

  private static void expect(Socket socket, byte[] bytes) throws IOException {
    assertThat(socket.getInputStream().readNBytes(bytes.length)).isEqualTo(bytes);
  }

  @Test
  void bothFramingsAreWrittenAsTheirStandardsSay() {
    HexFormat hex = HexFormat.of();
    assertThat(hex.formatHex(framed(Framing.LENGTH, AWKWARD)))
        .isEqualTo("0000000c" + "2f6100002c690000" + "00c0dbdc");
    assertThat(hex.formatHex(framed(Framing.SLIP, AWKWARD)))
        .isEqualTo("c0" + "2f6100002c690000" + "00dbdcdbdddc" + "c0");
  }

  @ParameterizedTest
  @EnumSource
  void packetsMayComeByteByByteOrTogetherAndAreAnsweredInKind(Framing framing) throws Exception {
    Socket peer = call();
    peer.setTcpNoDelay(true);
    byte[] packet = framed(framing, AWKWARD);
    for (byte next : packet) {
      peer.getOutputStream().write(next);
      Thread.sleep(1);
    }
    peer.getOutputStream()
        .write(ByteBuffer.allocate(2 * packet.length).put(packet).put(packet).array());
    assertThat(List.of(next().message(), next().message())).containsOnly(AWKWARD);
    inlet.answers().send(next().asker(), AWKWARD);
    expect(peer, packet);
  }

  @Test
  void junkAfterAGoodPacketIsPassedOverAndAPacketCutShortIsDropped() throws IOException {
    Socket peer = call();
    peer.getOutputStream()
        .write("/a\0\0\300junk\300\333\300/b\0\0\300/c\0\0".getBytes(StandardCharsets.ISO_8859_1));
    peer.close();
    assertThat(List.of(next().message().address(), next().message().address()))
        .containsExactly("/a", "/b");
    assertThat(inlet.receiveUntil(clock.now().plus(new Seconds(0.1)))).isNull();
    assertThat(inlet.junk()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "POST / HTTP/1.1\r\nHost: localhost\r\n\r\n",
        "#bundle / HTTP/1.1\r\n\r\n",
        "\26\3\1\2\0",
        "\0\0\0\4junk"
      })
  void aStreamThatBeginsAsAnythingElseIsNeverObeyed(String opening) throws IOException {
    String body = "\300/colla/quit\0\300\0\0\0\14/colla/quit\0";
    call().getOutputStream().write((opening + body).getBytes(StandardCharsets.ISO_8859_1));
    untilSaid("is closed");
    assertThat(inlet.receiveUntil(clock.now().plus(new Seconds(0.02)))).isNull();
  }

  @ParameterizedTest
  @EnumSource
  void aPacketMayFillTheLimitButNotPassIt(Framing framing) throws Exception {
    byte[] packet = new byte[FrameCodec.LARGEST_PACKET + 4];
    Arrays.fill(packet, (byte) 'x');
    ByteBuffer.wrap(packet).put("/a\0\0,s\0\0".getBytes(StandardCharsets.US_ASCII));
    packet[FrameCodec.LARGEST_PACKET - 1] = 0;
    OutputStream out = call().getOutputStream();
    Thread writer =
        new Thread(
            () -> {
              try {
                out.write(framed(framing, Arrays.copyOf(packet, FrameCodec.LARGEST_PACKET)));
                out.write(framed(framing, packet));
              } catch (IOException ignored) {
                // The inlet has hung up.
              }
            });
    writer.start();
    assertThat(((Atom.Text) next().message().atoms().get(0)).value().length())
        .isEqualTo(FrameCodec.LARGEST_PACKET - 9);
    untilSaid("larger than 8 MB");
    writer.join();
  }

  @ParameterizedTest
  @EnumSource
  void aThirdLargePacketWaitsItsTurnAndSmallOnesPass(Framing framing) throws IOException {
    String text = "/large\0\0,s\0\0" + "x".repeat(99_999) + "\0";
    byte[] large = framed(framing, text.getBytes(StandardCharsets.US_ASCII));
    List<Socket> slow = List.of(call(), call());
    for (Socket peer : slow) {
      peer.getOutputStream().write(large, 0, large.length - 1);
    }
    Socket small = call();
    // The connections are read in turn, so these round trips let the first two get under way.
    for (int count = 0; count < 50; count++) {
      small.getOutputStream().write(framed(framing, AWKWARD));
      assertThat(next().message()).isEqualTo(AWKWARD);
    }
    call().getOutputStream().write(large);
    for (int count = 0; count < 50; count++) {
      small.getOutputStream().write(framed(framing, AWKWARD));
      assertThat(next().message()).isEqualTo(AWKWARD);
    }
    slow.get(0).close();
    assertThat(next().message().address()).isEqualTo("/large");
    slow.get(1).getOutputStream().write(large[large.length - 1]);
    assertThat(next().message().address()).isEqualTo("/large");
  }

  @Test
  void aConnectionGivesBackTheMemoryOfALargePacket() throws IOException {
    String text = "/large\0\0,s\0\0" + "x".repeat(999_999) + "\0";
    byte[] large = framed(Framing.LENGTH, text.getBytes(StandardCharsets.US_ASCII));
    long before = UnpooledByteBufAllocator.DEFAULT.metric().usedDirectMemory();
    for (int count = 0; count < 8; count++) {
      // The byte too many begins the next packet.
      call().getOutputStream().write(Arrays.copyOf(large, large.length + 1));
      assertThat(next().message().address()).isEqualTo("/large");
    }
    assertThat(UnpooledByteBufAllocator.DEFAULT.metric().usedDirectMemory() - before)
        .isLessThan(large.length);
  }

  @Test
  void aPeerThatHasFinishedSendingStillGetsItsAnswer() throws IOException {
    byte[] packet = framed(Framing.SLIP, AWKWARD);
    Socket peer = call();
    peer.getOutputStream().write(packet);
    peer.shutdownOutput();
    inlet.answers().send(next().asker(), AWKWARD);
    inlet.receiveUntil(clock.now());
    assertThat(peer.getInputStream().readAllBytes()).isEqualTo(packet);
  }

  @Test
  void aClosedPortIsFreeAtOnce() throws IOException {
    for (int count = 0; count < 50; count++) {
      int taken;
      try (Inlet other = new Inlet(new InetSocketAddress(HERE, 0), clock, this)) {
        taken = other.listenOverTcp(0);
      }
      try (ServerSocket again = new ServerSocket(taken, 1, HERE)) {
        assertThat(again.getLocalPort()).isEqualTo(taken);
      }
    }
  }

  @Test
  void aLargePacketCannotBecomeMillionsOfValues() throws IOException {
    byte[] packet = ("/a\0\0," + "T".repeat(99_998) + "\0").getBytes(StandardCharsets.US_ASCII);
    call().getOutputStream().write(framed(Framing.LENGTH, packet));
    untilSaid("more than 65536 messages and arguments");
  }

  @Test
  void idleCallersMakeRoomButOneAtWorkIsNeverPushedOut() throws IOException {
    byte[] packet = framed(Framing.SLIP, AWKWARD);
    Socket listener = call();
    listener.getOutputStream().write(packet);
    next();
    for (int count = 0; count < TcpPort.MOST_CONNECTIONS; count++) {
      call();
    }
    for (int count = 1; count < TcpPort.MOST_CONNECTIONS; count++) {
      call().getOutputStream().write(packet);
      next();
    }
    assertThat(call().getInputStream().read()).isEqualTo(-1);
    untilSaid("64 others are open");
    listener.getOutputStream().write(packet);
    assertThat(next().message()).isEqualTo(AWKWARD);
  }

  @Test
  void aListenerThatNeverReadsItsAnswersIsStillHeard() throws IOException {
    Socket deaf = call();
    deaf.getOutputStream().write(framed(Framing.LENGTH, AWKWARD));
    Asker asker = next().asker();
    Answers answers = inlet.answers();
    for (int count = 0; count < 30_000; count++) {
      answers.send(asker, Message.of("/long", new Atom.Text("la".repeat(150))));
    }
    deaf.getOutputStream().write(framed(Framing.LENGTH, AWKWARD));
    assertThat(next().message()).isEqualTo(AWKWARD);
  }

  @ParameterizedTest
  @EnumSource
  void aReceiverThatComesBackGetsWhatIsNewAndNothingStale(Framing framing) throws IOException {
    ServerSocket receiver = open(new ServerSocket(0, 1, HERE));
    Outlet outlet = outletTo(receiver, framing);
    fire(outlet, AWKWARD);
    until(() -> outlet.tally().sent() == 1);
    try (Socket first = receiver.accept()) {
      expect(first, framed(framing, AWKWARD));
      receiver.close();
    }
    untilSaid("no connection");
    fire(outlet, Message.of("/stale"));
    assertThat(outlet.tally().omitted()).isEqualTo(1);

    Socket second = open(open(new ServerSocket(receiver.getLocalPort(), 1, HERE)).accept());
    untilSaid("connected to");
    inlet.receiveUntil(clock.now());
    fire(outlet, Message.of("/new"));
    expect(second, framed(framing, Message.of("/new")));
  }

  @Test
  void aStuckReceiverHoldsNothingUpAndEveryMessageIsAccountedFor() throws IOException {
    Outlet outlet = outletTo(open(new ServerSocket(0, 5, HERE)), Framing.LENGTH);
    fire(outlet, AWKWARD);
    until(() -> outlet.tally().sent() == 1);
    Message heavy = Message.of("/heavy", new Atom.Text("x".repeat(50_000)));
    for (int count = 1; count < 2000; count++) {
      fire(outlet, heavy);
    }
    assertThat(outlet.tally().omitted()).isGreaterThan(1500);
    untilSaid("fallen 5 s behind");
    assertThat(outlet.tally().sent()).isLessThan(200).isEqualTo(2000 - outlet.tally().omitted());
  }

  @Test
  void aClientHearsItsRepliesOnItsConnection() throws IOException {
    ServerSocket receiver = open(new ServerSocket(0, 1, HERE));
    InetSocketAddress address = new InetSocketAddress(HERE, receiver.getLocalPort());
    Outlet outlet =
        open(
            new Outlet(
                Map.of("out", inlet.address(), "synth", address),
                Map.of("synth", Framing.SLIP),
                inlet,
                clock,
                this));
    Span span = new Span(new Source("duo.asco", "osc_client"), 0, 1, null);
    fire(outlet, new Output.Connect(new Destination("synth", "", 7), true, span));
    open(receiver.accept()).getOutputStream().write(framed(Framing.SLIP, Message.of("/ok")));
    assertThat(next().message())
        .isEqualTo(Message.of("/colla/from", new Atom.Text("synth:7"), new Atom.Text("/ok")));
  }
}
