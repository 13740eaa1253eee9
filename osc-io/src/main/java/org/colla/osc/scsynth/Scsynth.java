package org.colla.osc.scsynth;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.colla.message.Atom;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.protocol.ControlCommand;
import org.colla.text.Finding;
import org.jspecify.annotations.Nullable;

/**
 * The way to one scsynth. The real-time thread sends on it, and never waits. A thread of its own
 * asks for the status, and hands the engine all that it should know as {@code /colla/server NAME
 * ...}.
 */
public final class Scsynth implements ScsynthSocket.Watch {
  private static final int POLLS_A_REPORT = 4;

  /** Counted in unanswered polls and not in time, so that a stall of colla's buries nobody. */
  private static final int PATIENCE = 6;

  /** A server that is starting, or reading a file, answers nothing meanwhile. */
  private static final int LONG_PATIENCE = 60;

  private enum State {
    /** Not greeted yet, or told to quit, or back from the dead: only a greeting is let in. */
    IDLE,
    /** The rack has greeted it, and the login has yet to show whether on the right terms. */
    GREETED,
    PLAYING,
    LOST
  }

  public volatile Output.Attach attached;

  /** Only the real-time thread uses it. */
  public final ScsynthBatch batch = new ScsynthBatch();

  private final Consumer<Message> engine;
  private final Consumer<Finding> warnings;
  private final Consumer<String> console;
  private final LocalScsynth process;
  private final ScsynthSocket socket = new ScsynthSocket();
  private final ScsynthQueue queue = new ScsynthQueue(socket::write, this::quitting);
  private final ScsynthLogin login;
  private volatile boolean silenced;
  private State state = State.IDLE;
  private Atom askedId = new Atom.Int(0);
  private boolean answers;
  private int unanswered;
  private long replies;
  private long mostDefs;

  /** The address, if there is one, stands before that of the score. */
  public Scsynth(
      Output.Attach attach,
      @Nullable InetSocketAddress address,
      Consumer<Message> engine,
      Consumer<Finding> warnings,
      Consumer<String> console,
      boolean starts) {
    attached = attach;
    this.engine = engine;
    this.console = console;
    this.warnings = warnings;
    process = new LocalScsynth(attach, warnings, starts);
    login = new ScsynthLogin(socket, () -> attached, warnings);
    Thread thread = new Thread(() -> watch(address), "colla-server-" + attach.server().name());
    thread.setDaemon(true);
    thread.start();
  }

  public void start() {
    process.want();
  }

  public void silenceIf(boolean replaced) {
    silenced |= replaced;
  }

  /** False if the packet is dropped. */
  public synchronized boolean send(ScsynthPacket packet) {
    if (packet.alone != null && packet.is("/notify") && state != State.LOST) {
      // The login has said it, or will.
      state = State.GREETED;
      askedId = packet.alone.atoms().get(1);
      silenced = false;
      unanswered = 0;
      queue.shut();
      admit();
      return true;
    }
    if (queue.isFull()) {
      lose();
    }
    return isGreeted() && queue.send(packet);
  }

  /** Until it is ready to play, or is seen not to be there. */
  public void awaitStart() {
    await(() -> login.isDone() || (unanswered > 1 && !process.isComing()), LONG_PATIENCE);
  }

  /** Has it load now what the opening would wait for, if the rack has guessed its terms right. */
  public void preload(List<ScsynthPacket> opening) {
    List<ScsynthPacket> loads =
        opening.stream().filter(each -> each.alone != null && !each.is("/notify")).toList();
    synchronized (this) {
      if (login.isDone() && login.isUsual()) {
        queue.preload(loads);
      }
    }
  }

  public void awaitPreload() {
    await(queue::isSettled, LONG_PATIENCE);
  }

  public void awaitDelivery() {
    await(() -> queue.isEmpty() || !answers, 4);
  }

  /** Gives back what colla took of the server, or quits it if colla started it. */
  public void close() {
    synchronized (this) {
      if (process.isRunning()) {
        socket.send(Message.of("/quit"));
      } else if (answers) {
        queue.buffers().forEach(buffer -> socket.send(Message.of("/b_free", buffer)));
        socket.send(Message.of("/notify", new Atom.Int(0)));
      }
    }
    socket.close();
    process.close();
  }

  @Override
  public void poll(@Nullable InetSocketAddress address) {
    boolean missed = askStatus();
    if (address != null && missed) {
      process.startIfWanted(address);
    } else if (address != null && hasAnswered()) {
      process.adoptIfWanted(address);
    }
  }

  @Override
  public synchronized void hear(Message reply) {
    login.hear(reply);
    queue.hear(reply);
    switch (reply.address()) {
      case "/status.reply" -> status(reply);
      case "/fail", "/n_end", "/version.reply" -> {
        if (state == State.PLAYING) {
          tell(reply);
        }
      }
      default -> {}
    }
    admit();
  }

  private void watch(@Nullable InetSocketAddress address) {
    try {
      socket.listen(attached.server(), address, this);
    } catch (IOException e) {
      warnings.accept(
          Finding.warning(attached.span(), "can't reach this server: " + e.getMessage()));
      synchronized (this) {
        unanswered = PATIENCE;
        process.dismiss();
        lose();
      }
    }
  }

  /** Answers whether the last poll went unanswered. */
  private synchronized boolean askStatus() {
    boolean busy = queue.isReading() || (!answers && process.isComing());
    if (process.hasDied() || unanswered >= (busy ? LONG_PATIENCE : PATIENCE)) {
      answers = false;
      lose();
    }
    socket.send(Message.of("/status"));
    queue.repeatSync();
    return unanswered++ > 0;
  }

  private void status(Message reply) {
    List<Atom> atoms = reply.atoms();
    if (atoms.size() < 7
        || !(atoms.get(2) instanceof Atom.Int synths)
        || !(atoms.get(4) instanceof Atom.Int defs)) {
      return;
    }
    // A server that has lost our SynthDefs was restarted, too quickly to be missed.
    if (defs.value() < mostDefs - attached.synthDefs().size() / 2) {
      lose();
    }
    mostDefs = Math.max(mostDefs, defs.value());
    unanswered = 0;
    answers = true;
    process.hasAnswered();
    login.advance(synths.value());
    if (state == State.PLAYING && replies++ % POLLS_A_REPORT == 0) {
      tell(reply);
    }
  }

  /** Lets the rack's commands go, or has it write them again for the server as it really is. */
  private void admit() {
    if (!login.isDone() || state == State.IDLE || state == State.PLAYING) {
      return;
    }
    boolean suits = state == State.GREETED && login.suits(askedId);
    login.news().ifPresent(this::tell);
    if (suits) {
      state = State.PLAYING;
      queue.open();
      return;
    }
    if (state == State.LOST) {
      console.accept("the server " + attached.server().name() + " answers again");
    }
    state = State.IDLE;
    queue.shut();
    tell(Message.of("back"));
  }

  private void quitting() {
    state = State.IDLE;
    answers = false;
    process.dismiss();
    lose();
  }

  private void lose() {
    if (isGreeted()) {
      state = State.LOST;
      tell(Message.of("lost"));
    }
    queue.shut();
    queue.doubt();
    login.forget();
    mostDefs = 0;
  }

  private boolean isGreeted() {
    return state == State.GREETED || state == State.PLAYING;
  }

  private synchronized boolean hasAnswered() {
    return answers;
  }

  private synchronized boolean holds(BooleanSupplier condition) {
    return condition.getAsBoolean();
  }

  private void await(BooleanSupplier done, int polls) {
    long end = System.nanoTime() + polls * ScsynthSocket.POLL_NANOS;
    while (!holds(done) && System.nanoTime() - end < 0) {
      LockSupport.parkNanos(5_000_000);
    }
  }

  private void tell(Message news) {
    List<Atom> atoms = new ArrayList<>();
    atoms.add(new Atom.Text(attached.server().name()));
    atoms.add(new Atom.Text(news.address()));
    atoms.addAll(news.atoms());
    if (!silenced) {
      engine.accept(ControlCommand.SERVER.message(atoms));
    }
  }
}
