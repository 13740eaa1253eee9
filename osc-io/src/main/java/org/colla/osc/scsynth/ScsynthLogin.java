package org.colla.osc.scsynth;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.colla.message.Atom;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.text.Finding;

/**
 * Logs in to a server before the rack's first command. It fades and frees what an earlier run left
 * playing, asks for a client id, and plays a probe synth that reports the server's size. If a step
 * gets no answer in time, the login ends with what it knows.
 */
final class ScsynthLogin {
  // These must agree with the values in the rack.
  private static final Atom USUAL_ID = new Atom.Int(15);
  private static final Atom ROOT = new Atom.Int(1_010_000_000);
  private static final String PROBE = "colla.size";
  private static final int USUAL_SIZE = 1024;
  private static final int ROOM_FOR_HARDWARE = 128;

  private static final int POLLS_A_STEP = 4;

  private static final double FADE = 0.05;

  private enum Step {
    NONE,
    FADING,
    ASKING_FOR_ID,
    LOADING_PROBE,
    MEASURING,
    DONE
  }

  private final ScsynthSocket socket;
  private final Supplier<Output.Attach> server;
  private final Consumer<Finding> warnings;
  private Step step = Step.NONE;
  private int polls;
  private Atom id = USUAL_ID;

  /** The server's counts of audio buses, buffers, outputs and inputs. Empty if unknown. */
  private List<Atom> size = List.of();

  private boolean told;

  ScsynthLogin(ScsynthSocket socket, Supplier<Output.Attach> server, Consumer<Finding> warnings) {
    this.socket = socket;
    this.server = server;
    this.warnings = warnings;
  }

  boolean isDone() {
    return step == Step.DONE;
  }

  /** Starts afresh, since the next answer may come from another server. */
  void forget() {
    step = Step.NONE;
    id = USUAL_ID;
    size = List.of();
    told = false;
  }

  /** Whether the server fits the id that the rack asked for, and the size that it assumes. */
  boolean suits(Atom asked) {
    return asked.equals(id)
        && (told
            || size.isEmpty()
            || (Math.min(count(0), count(1)) >= USUAL_SIZE
                && count(2) + count(3) <= ROOM_FOR_HARDWARE));
  }

  /** Whether the server has the id and the size that the rack assumes at first. */
  boolean isUsual() {
    return suits(USUAL_ID);
  }

  /** The message that tells the rack the id and the size. It is given only once. */
  Optional<Message> news() {
    boolean known = told;
    told = true;
    return known
        ? Optional.empty()
        : Optional.of(new Message("login", Stream.concat(Stream.of(id), size.stream()).toList()));
  }

  /** The server has answered a poll, and is playing this many synths. */
  void advance(long synths) {
    if (step == Step.NONE && synths > 0) {
      socket.sendQuietly(
          Message.of(
              "/n_set",
              ROOT,
              new Atom.Text("colla_fall"),
              new Atom.Real(FADE),
              new Atom.Text("colla_gate"),
              new Atom.Int(0)));
      step = Step.FADING;
    } else if (step == Step.NONE || step == Step.FADING) {
      // Free before /notify, or the end of an old node would be taken for that of a new one.
      socket.sendQuietly(Message.of("/n_free", ROOT));
      begin(Step.ASKING_FOR_ID);
    } else if (step != Step.DONE && ++polls == POLLS_A_STEP) {
      step = Step.DONE;
    } else if (polls == POLLS_A_STEP / 2) {
      sendRequest();
    }
  }

  void receive(Message reply) {
    List<Atom> atoms = reply.atoms();
    if (step == Step.ASKING_FOR_ID && answers(reply, "/notify")) {
      // A server that knows this socket already says /fail, with the id after the text.
      Optional<Atom> given = atoms.stream().filter(Atom.Int.class::isInstance).findFirst();
      id = given.orElse(USUAL_ID);
      if (given.isEmpty() && reply.address().equals("/fail")) {
        warnings.accept(
            Finding.warning(
                server.get().span(),
                "this server has no room for one more client (scsynth's option -l, sclang's"
                    + " maxLogins); colla plays on it, but can't learn how many buses it has"));
        step = Step.DONE;
      } else {
        begin(Step.LOADING_PROBE);
      }
    } else if (step == Step.LOADING_PROBE && answers(reply, "/d_recv")) {
      begin(Step.MEASURING);
    } else if (step == Step.MEASURING && reply.address().equals("/" + PROBE) && atoms.size() == 6) {
      size = atoms.stream().skip(2).<Atom>map(each -> new Atom.Int(whole(each))).toList();
      step = Step.DONE;
    }
  }

  private void begin(Step next) {
    step = next;
    polls = 0;
    sendRequest();
  }

  private void sendRequest() {
    switch (step) {
      case ASKING_FOR_ID -> socket.send(Message.of("/notify", new Atom.Int(1), USUAL_ID));
      case LOADING_PROBE ->
          socket.sendSynthDef(server.get().synthDefs().getOrDefault(PROBE, new byte[0]));
      case MEASURING -> socket.send(Message.of("/s_new", new Atom.Text(PROBE), new Atom.Int(-1)));
      default -> {}
    }
  }

  private long count(int index) {
    return whole(size.get(index));
  }

  private static long whole(Atom atom) {
    return atom instanceof Atom.Int whole
        ? whole.value()
        : atom instanceof Atom.Real real ? Math.round(real.value()) : 0;
  }

  private static boolean answers(Message reply, String command) {
    return reply.atoms().indexOf(new Atom.Text(command)) == 0;
  }
}
