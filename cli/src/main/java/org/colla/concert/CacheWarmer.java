package org.colla.concert;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import org.colla.concert.recording.CrashBuffer;
import org.colla.kernel.Moment;
import org.colla.listener.Listening;
import org.colla.listening.Follower;
import org.colla.listening.Listener;
import org.colla.listening.TempoModel;
import org.colla.message.Atom;
import org.colla.message.Destination;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.osc.Inlet;
import org.colla.osc.MachineClock;
import org.colla.osc.Outlet;
import org.colla.osc.Warnings;
import org.colla.protocol.ControlCommand;
import org.colla.runtime.Engine;
import org.colla.score.Event;
import org.colla.score.Score;
import org.colla.text.Finding;
import org.colla.time.Seconds;
import org.colla.time.Tempo;

/**
 * Keeps the code of a reaction in the processor's caches, by playing a small score to itself. After
 * a sleep of a few milliseconds the caches are cold, and fetching that code again takes several
 * times as long as running it. This has its own engine and sockets, so it can't affect the concert.
 */
final class CacheWarmer implements Closeable, Warnings {
  private final Engine engine = LoopbackRun.engine("keep-warm.asco", new FollowerAlone());
  private final Score score = engine.program().score();
  private final CrashBuffer crashBuffer = CrashBuffer.none();
  private final Inlet inlet;
  private final Outlet outlet;
  private long turns;

  CacheWarmer(MachineClock clock) throws IOException {
    inlet = new Inlet(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), clock, this);
    outlet = new Outlet(Map.of(Destination.OUT.name(), inlet.address()), inlet, clock, this);
  }

  /** Reacts to one report of the same form as this one, and returns what the engine gave out. */
  List<Output> react(Message like) {
    // This is the last turn's message. It is dropped, since any program could send to the port.
    inlet.receiveUntil(Seconds.ZERO);
    Event event = score.event(1 + (int) (turns % score.size()));
    Input input = new Input(new Seconds((double) ++turns), reportOf(event, like));
    return engine.receive(
        input, first -> send(new Moment(input.date(), input, first, false), input));
  }

  private void send(Moment moment, Input cause) {
    outlet.prepare(moment);
    crashBuffer.addInput(cause);
    outlet.fire(moment);
  }

  private static Message reportOf(Event event, Message like) {
    if (ControlCommand.NOTE.matches(like)) {
      Atom key = new Atom.Int(event.chords().get(0).get(0).key());
      return ControlCommand.NOTE.message(key, new Atom.Int(64));
    }
    Atom number = new Atom.Int(event.number());
    if (ControlCommand.ONSET.matches(like)) {
      return ControlCommand.ONSET.message(number, new Atom.Real(0.05), new Atom.Real(1));
    }
    return like.atoms().size() == 1
        ? ControlCommand.EVENT.message(number)
        : ControlCommand.EVENT.message(number, new Atom.Real(event.tempo().bpm()));
  }

  // Trouble on these sockets does the concert no harm, so the user is not told of it.
  @Override
  public void warn(String cause) {}

  @Override
  public void warn(Finding finding) {}

  @Override
  public void close() throws IOException {
    outlet.close();
    inlet.close();
  }

  /**
   * Leaves the tempo model out: it runs after the send, and a real report would wait for it here.
   */
  private static final class FollowerAlone implements Listener, TempoModel {
    @Override
    public Follower follower(Score score) {
      return new Listening().follower(score);
    }

    @Override
    public TempoModel tempoModel(Score score) {
      return this;
    }

    @Override
    public Tempo heard(Event event, Seconds date) {
      return event.tempo();
    }

    @Override
    public void told(Tempo tempo) {}

    @Override
    public void interrupted() {}
  }
}
