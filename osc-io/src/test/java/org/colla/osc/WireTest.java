package org.colla.osc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.colla.kernel.Moment;
import org.colla.message.Atom;
import org.colla.message.Destination;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.osc.wire.Decoder;
import org.colla.runtime.Forecast;
import org.colla.text.Finding;
import org.colla.text.Source;
import org.colla.text.Span;
import org.colla.time.Seconds;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An inlet and an outlet, with a peer on a loopback socket. */
@Timeout(60)
class WireTest implements Warnings {
  private static final InetAddress HERE = InetAddress.getLoopbackAddress();
  private static final Span SPAN = new Span(new Source("duo.asco", "oscsend"), 0, 7, null);

  private final List<String> warnings = Collections.synchronizedList(new ArrayList<>());
  private final CompletableFuture<Boolean> hostExists = new CompletableFuture<>();
  private final MachineClock clock = new MachineClock();
  private final DatagramSocket peer = new DatagramSocket(0, HERE);
  private final InetSocketAddress peerAddress = new InetSocketAddress(HERE, peer.getLocalPort());
  private final Inlet inlet = new Inlet(new InetSocketAddress(HERE, 0), clock, this);
  private final Outlet outlet =
      new Outlet(Map.of("out", peerAddress), Map.of(), inlet, clock, this, this::find);

  WireTest() throws IOException {
    peer.setSoTimeout(20_000);
  }

  @AfterEach
  void close() throws IOException {
    outlet.close();
    inlet.close();
    peer.close();
  }

  @Override
  public void warn(String cause) {
    warnings.add(cause);
  }

  @Override
  public void warn(Finding finding) {
    warnings.add(finding.headline());
  }

  private InetAddress find(String host) throws UnknownHostException {
    if (!hostExists.join()) {
      throw new UnknownHostException(host);
    }
    return HERE;
  }

  private void fire(Output... outputs) {
    Moment moment = new Moment(clock.now(), null, List.of(outputs), false);
    outlet.prepare(moment);
    outlet.fire(moment);
  }

  private static Output send(Destination to, String address, Atom... atoms) {
    return new Output.Send(Seconds.ZERO, to, Message.of(address, atoms), false);
  }

  private DatagramPacket packet() throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[1 << 16], 1 << 16);
    peer.receive(packet);
    return packet;
  }

  private String heard() throws Exception {
    return message().address();
  }

  private Message message() throws Exception {
    DatagramPacket packet = packet();
    return new Decoder().decode(ByteBuffer.wrap(packet.getData(), 0, packet.getLength())).get(0);
  }

  private void say(String bytes, SocketAddress to) throws IOException {
    peer.send(new DatagramPacket(bytes.getBytes(StandardCharsets.UTF_8), bytes.length(), to));
  }

  private void listenUntil(BooleanSupplier done) {
    while (!done.getAsBoolean()) {
      inlet.receiveUntil(clock.now().plus(new Seconds(0.01)));
    }
  }

  @Test
  void nothingIsLostOrHeldUpWhileAHostIsLookedUp() throws Exception {
    Destination lights = new Destination("lights", "desk", peer.getLocalPort());
    fire(
        new Output.Connect(lights, false, SPAN),
        send(lights, "/one"),
        send(Destination.OUT, "/plain"));
    fire(send(lights, "/two"));
    assertThat(heard()).isEqualTo("/plain");
    hostExists.complete(true);
    listenUntil(() -> outlet.tally().sent() == 3);
    assertThat(List.of(heard(), heard())).containsExactly("/one", "/two");
  }

  @Test
  void anUnknownHostIsNamedAtItsLineAndItsMessagesAreCounted() {
    Destination lights = new Destination("lights", "desk", peer.getLocalPort());
    fire(new Output.Connect(lights, false, SPAN), send(lights, "/one"));
    hostExists.complete(false);
    listenUntil(() -> outlet.tally().omitted() == 1);
    assertThat(warnings).singleElement().asString().contains("duo.asco:1:1", "\"desk\"");
  }

  private void expectEventTwo(Seconds before) {
    Output.Send cue = (Output.Send) send(Destination.OUT, "/cue");
    outlet.reflex().arm(new Forecast(2, List.of(cue)), before);
  }

  /** Sends a message to the inlet, and lets it arrive. */
  private void report(String address, String numbers) throws IOException {
    List<Atom> atoms = new ArrayList<>();
    for (String word : numbers.split(" ", -1)) {
      atoms.add(
          word.matches("\\d+")
              ? new Atom.Int(Long.parseLong(word))
              : new Atom.Real(Double.parseDouble(word)));
    }
    Performer.perform(
        List.of(new Input(Seconds.ZERO, new Message(address, atoms))), inlet.address());
    assertThat(inlet.receiveUntil(Seconds.NEVER).message().address()).isEqualTo(address);
  }

  @ParameterizedTest
  @CsvSource({
    "/colla/event, 2, 1",
    "/colla/event, 2.0, 1",
    "/colla/event, 2 60.0, 1",
    "/colla/event, 2.0 60, 1",
    "/colla/event, 3, 0",
    "/colla/event, 2.5, 0",
    "/colla/event, 2 0.0, 0",
    "/colla/event, 2 NaN, 0",
    "/colla/event, 2 60 1, 0",
    "/colla/events, 2, 0",
    "/colla/tempo, 2, 0"
  })
  void onlyTheExpectedReportIsAnsweredAheadAndNothingLeavesTwice(
      String address, String numbers, int ahead) throws Exception {
    expectEventTwo(Seconds.NEVER);
    report(address, numbers);
    assertThat(outlet.tally().sent()).isEqualTo(ahead);
    fire(send(Destination.OUT, "/cue"), send(Destination.OUT, "/rest"));
    assertThat(List.of(heard(), heard())).containsExactly("/cue", "/rest");
    assertThat(outlet.tally().sent()).isEqualTo(2);
  }

  @Test
  void aForecastEndsAtItsDateAndWithAnyOtherMessage() throws Exception {
    expectEventTwo(clock.now());
    report("/colla/event", "2");
    expectEventTwo(Seconds.NEVER);
    report("/colla/mute", "1");
    report("/colla/event", "2");
    assertThat(outlet.tally().sent()).isZero();
  }

  @Test
  void aReceiverThatStartsLateMissesNothingFromThenOn() throws Exception {
    peer.close();
    fire(send(Destination.OUT, "/unheard"), send(Destination.OUT, "/unheard"));
    try (DatagramSocket late = new DatagramSocket(peerAddress)) {
      fire(send(Destination.OUT, "/abc"));
      DatagramPacket packet = new DatagramPacket(new byte[4], 4);
      late.receive(packet);
      assertThat(packet.getData()).asString(StandardCharsets.UTF_8).isEqualTo("/abc");
    }
    assertThat(outlet.tally().omitted()).isZero();
    assertThat(warnings).isEmpty();
  }

  @Test
  void aClientHearsItsRepliesUnderItsName() throws Exception {
    Destination synth = new Destination("synth", "127.0.0.1", peer.getLocalPort());
    fire(new Output.Connect(synth, true, SPAN), send(synth, "/ping"));
    say("/ok\0", packet().getSocketAddress());
    assertThat(inlet.receiveUntil(Seconds.NEVER).message())
        .isEqualTo(
            Message.of(
                "/colla/from",
                new Atom.Text("synth:" + peer.getLocalPort()),
                new Atom.Text("/ok")));
  }

  @Test
  void aSyncTokenGoesBackUnchangedWhileOtherAnswersStaySmall() throws Exception {
    Atom huge = new Atom.Int(1L << 40);
    Answers answers = inlet.answers();
    for (Atom token :
        List.of(
            huge,
            new Atom.Int(-1L << 40),
            new Atom.Int(7),
            new Atom.Real(72.123456789),
            new Atom.Text("la".repeat(20_000)))) {
      answers.send(peerAddress, Message.of("/colla/synced", token));
      assertThat(message()).isEqualTo(Message.of("/colla/synced", token));
    }
    answers.send(peerAddress, Message.of("/colla/status", huge));
    assertThat(message().atoms()).containsExactly(new Atom.Int(Integer.MAX_VALUE));
  }

  @Test
  void anAnswerHoldsNothingOfTheOnesBefore() throws IOException {
    Answers answers = inlet.answers();
    for (int count = 0; count < 3; count++) {
      answers.send(peerAddress, Message.of("/ok"));
      assertThat(packet().getLength()).isEqualTo(8);
    }
  }

  @Test
  void aPortOfTheScoreThatIsTakenIsAWarning() {
    fire(
        new Output.Listen(peer.getLocalPort(), SPAN),
        new Output.Listen(inlet.address().getPort(), SPAN));
    assertThat(warnings).singleElement().asString().contains("port " + peer.getLocalPort());
  }

  @Test
  void aMessageTooLargeToSendDoesNotTakeItsNeighboursWithIt() throws Exception {
    Atom novel = new Atom.Text("la".repeat(40_000));
    fire(
        send(Destination.OUT, "/a"),
        send(Destination.OUT, "/b", novel),
        send(Destination.OUT, "/c"));
    assertThat(List.of(heard(), heard())).containsExactly("/a", "/c");
    assertThat(outlet.tally().omitted()).isEqualTo(1);
    assertThat(warnings).singleElement().asString().contains("larger than");
  }

  @Test
  void anInterruptedThreadThatWakesTheInletDoesNotCloseItsPort() throws Exception {
    say("/ok\0", inlet.address());
    inlet.receiveUntil(Seconds.NEVER);
    Thread.currentThread().interrupt();
    inlet.hand(() -> {});
    Thread.interrupted();
    say("/on\0", inlet.address());
    assertThat(inlet.receiveUntil(Seconds.NEVER).message().address()).isEqualTo("/on");
  }

  @Test
  void junkLeavesAForecastStanding() throws Exception {
    expectEventTwo(Seconds.NEVER);
    say("junk", inlet.address());
    report("/colla/event", "2");
    assertThat(outlet.tally().sent()).isEqualTo(1);
  }

  @Test
  void aDateThatIsDueDoesNotWaitForTheJunkToEnd() throws Exception {
    for (int count = 0; count < 50; count++) {
      say("junk", inlet.address());
    }
    say("/ok\0", inlet.address());
    assertThat(inlet.receiveUntil(clock.now())).isNull();
    assertThat(inlet.junk()).isLessThanOrEqualTo(1);
    assertThat(inlet.receiveUntil(Seconds.NEVER).message().address()).isEqualTo("/ok");
    assertThat(inlet.junk()).isEqualTo(50);
    assertThat(warnings).isNotEmpty().hasSizeLessThan(5);
  }
}
