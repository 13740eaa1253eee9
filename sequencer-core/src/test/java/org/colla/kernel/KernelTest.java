package org.colla.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.colla.listening.Metronome;
import org.colla.message.Input;
import org.colla.message.Output;
import org.colla.runtime.Engine;
import org.colla.runtime.Program;
import org.colla.text.Disk;
import org.colla.text.Source;
import org.colla.time.Seconds;
import org.colla.trace.InputTrace;
import org.colla.trace.OutputTrace;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Tests the kernel on a simulated computer that oversleeps, stalls and receives inputs. */
class KernelTest implements Clock, InputMonitor, OutputController {
  private static final String METRONOME =
      """
      BPM 60
      NOTE C4 1
        /first
        loop 1/10 { /tick }
      NOTE D4 1
        /second
      """;

  /** A message, and when it really left. */
  private record Sent(String address, double date, double left) {}

  private final Deque<Input> inputs = new ArrayDeque<>();
  private final List<Input> recording = new ArrayList<>();
  private final List<Sent> sent = new ArrayList<>();
  private final List<Double> sleeps = new ArrayList<>();
  private final StringBuilder trace = new StringBuilder();
  private double now;
  private double oversleep;
  private double stallFrom = Double.POSITIVE_INFINITY;
  private double stallUntil;

  @Test
  void aMachineThatOversleepsByLessThanDeltaIsNeverLate() {
    oversleep = 0.0008;
    play(
        METRONOME,
        Delta.fixed(new Seconds(0.001)),
        0.1,
        "1.0 /colla/event 1 60.0",
        "2.05 /colla/quit");
    assertThat(ticks()).hasSize(11).allMatch(tick -> tick.left() == tick.date());
  }

  @Test
  void latenessDoesNotAddUpOverAnHour() {
    oversleep = 0.003;
    play(
        METRONOME,
        Delta.fixed(Seconds.ZERO),
        0.1,
        "0.0 /colla/event 1 60.0",
        "3600.05 /colla/quit");
    Sent last = ticks().get(36_000);
    assertThat(last.date()).isCloseTo(3600, within(1e-6));
    assertThat(last.left()).isCloseTo(3600.003, within(1e-6));
  }

  @Test
  void deltaLearnsHowLateTheMachineWakes() {
    oversleep = 0.001;
    Delta delta = Delta.tuned();
    play(METRONOME, delta, 0.1, "1.0 /colla/event 1 60.0", "9.05 /colla/quit");
    assertThat(ticks().get(1).left()).isGreaterThan(ticks().get(1).date());
    assertThat(ticks().subList(4, 81)).allMatch(tick -> tick.left() == tick.date());
    assertThat(delta.value().value()).isBetween(0.001, 0.002);
  }

  @Test
  void deltaShrinksOnAMachineThatWakesOnTime() {
    Delta delta = Delta.tuned();
    play(METRONOME, delta, 0.1, "1.0 /colla/event 1 60.0", "30.0 /colla/quit");
    assertThat(delta.value().value()).isLessThan(0.00045);
  }

  @Test
  void deltaMakesRoomForLongInstantsButNotForOneAmongShortOnes() {
    Delta delta = Delta.tuned();
    for (int instant = 0; instant < 10; instant++) {
      delta.observe(Seconds.ZERO, new Seconds(0.008));
    }
    assertThat(delta.value().value()).isBetween(0.008, 0.014);
    for (int instant = 0; instant < 10; instant++) {
      delta.observe(Seconds.ZERO, new Seconds(instant % 3 == 2 ? 0.008 : 0));
      assertThat(delta.value().value()).isLessThanOrEqualTo(0.002);
    }
  }

  @Test
  void deltaDoesNotChaseADelayThatItCouldNeverCover() {
    oversleep = 0.02;
    Delta delta = Delta.tuned();
    play(METRONOME, delta, 0.1, "1.0 /colla/event 1 60.0", "3.0 /colla/quit");
    assertThat(delta.value()).isEqualTo(Delta.tuned().value());
  }

  @Test
  void withNothingDueTheKernelSleepsUntilAnInputComes() {
    play("NOTE C4 1\n /first\n", Delta.tuned(), 0.1, "600.0 /colla/event 1", "1200.0 /colla/quit");
    assertThat(sleeps).containsExactly(600.0, 1200.0);
  }

  @Test
  void afterAStallThePieceIsWhereItShouldBeWithNoBurst() {
    stall(1.25, 3.25);
    play(METRONOME, Delta.tuned(), 0.1, "1.0 /colla/event 1 60.0", "3.45 /colla/quit");
    assertThat(ticks())
        .map(tick -> Math.round(tick.date() * 10))
        .containsExactly(10L, 11L, 12L, 32L, 33L, 34L);
    assertThat(trace.toString().lines().filter(line -> line.startsWith("# omitted"))).hasSize(19);
  }

  @Test
  void withGammaOffAStallLosesNothing() {
    stall(1.25, 3.25);
    play(
        METRONOME,
        Delta.tuned(),
        Seconds.NEVER.value(),
        "1.0 /colla/event 1 60.0",
        "3.45 /colla/quit");
    assertThat(ticks()).hasSize(25);
  }

  @Test
  void aReactionAndAGlobalGroupLeaveHoweverLate() {
    String score =
        """
        BPM 60
        NOTE C4 4
          group @global { 1 /kept }
          1 /dropped
        NOTE D4 1
          /second
        """;
    stall(1.5, 5);
    play(
        score,
        Delta.tuned(),
        0.1,
        "1.0 /colla/event 1 60.0",
        "3.0 /colla/event 2",
        "6.0 /colla/quit");
    assertThat(sent).map(Sent::address).containsExactly("/kept", "/second");
  }

  @Test
  void aReportDuringTheFinalApproachFollowsTheInstantAndReplaysExactly() {
    Delta delta = Delta.fixed(new Seconds(0.01));
    play(
        METRONOME,
        delta,
        0.1,
        "1.0 /colla/event 1 60.0",
        "1.295 /colla/event 2 90.0",
        "1.5 /colla/quit");
    assertThat(trace).contains("1.300000 out /tick\n1.30000").contains(" out /second\n");
    assertThat(recording.get(1).date().value()).isBetween(1.300002, 1.300003);

    StringBuilder replayed = new StringBuilder();
    Replay replay = new Replay(Script.of(recording), () -> Seconds.NEVER);
    Kernel.simulate(engine(METRONOME), replay, moment -> OutputTrace.append(replayed, moment));
    assertThat(replayed).hasToString(trace.toString());
  }

  @Test
  void aSimulationIncludesItsLastDateAndKnowsThatItWasCut() {
    Replay replay = new Replay(Script.of(read("0.0 /colla/event 1 60.0")), () -> new Seconds(0.3));
    Kernel.simulate(engine(METRONOME), replay, this);
    assertThat(ticks()).hasSize(4);
    assertThat(replay.wasCut()).isTrue();
  }

  @Override
  public Seconds now() {
    return new Seconds(now);
  }

  @Override
  public void waitUntil(Seconds date) {
    now = Math.max(now, date.value());
    now = now >= stallFrom ? Math.max(now, stallUntil) : now;
  }

  @Override
  public @Nullable Input waitEventUntil(Seconds due, Seconds delta) {
    double wake = due.minus(delta).value();
    double next = inputs.element().date().value();
    boolean received = next <= Math.max(now, wake);
    if (now < Math.min(next, wake)) {
      waitUntil(new Seconds(received ? next : wake + oversleep));
      sleeps.add(now);
    }
    return received ? new Input(Stamps.nearest(now()), inputs.remove().message()) : null;
  }

  @Override
  public void fire(Moment moment) {
    OutputTrace.append(trace, moment);
    Optional.ofNullable(moment.cause()).ifPresent(recording::add);
    for (Output output : moment.outputs()) {
      if (output instanceof Output.Send send && !moment.omits(send)) {
        sent.add(new Sent(send.message().address(), moment.date().value(), now));
      }
    }
  }

  private void stall(double from, double until) {
    stallFrom = from;
    stallUntil = until;
  }

  private List<Sent> ticks() {
    return sent.stream().filter(message -> message.address().equals("/tick")).toList();
  }

  private void play(String score, Delta delta, double gamma, String... performance) {
    inputs.addAll(read(performance));
    new Kernel(engine(score), this, this, this, delta, new Seconds(gamma)).run();
  }

  private static List<Input> read(String... lines) {
    return InputTrace.read(new Source("take.in", String.join("\n", lines))).inputs();
  }

  private static Engine engine(String score) {
    OneScore only = new OneScore(score);
    try {
      Program program = Program.read(Path.of("duo.asco"), only).program().orElseThrow();
      return new Engine(program, 0, new Metronome(), only, file -> Program.read(file, only));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A disk with one score on it. */
  private record OneScore(String text) implements Disk {
    @Override
    public byte[] read(Path file) {
      return text.getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public List<String> list(Path folder) {
      return List.of();
    }
  }
}
