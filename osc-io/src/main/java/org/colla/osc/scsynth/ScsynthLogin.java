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
 * What comes before the rack's first command: whatever an earlier run has left playing fades and is
 * freed, the server gives colla an id, and a synth tells how large the server is. Each step ends
 * with an answer, or else with the patience for one.
 */
final class ScsynthLogin {
  // As the rack has them.
  private static final Atom USUAL_ID = new Atom.Int(15);
  private static final Atom ROOT = new Atom.Int(1_010_000_000);
  private static final String PROBE = "colla.size";
  private static final int USUAL_SIZE = 1024;
  private static final int ROOM_FOR_HARDWARE = 128;

  /** In polls. */
  private static final int PATIENCE = 4;

  private static final double FADE = 0.05;

  private enum Step {
    NONE,
    FADING,
    ASKING,
    TEACHING,
    MEASURING,
    DONE
  }

  private final ScsynthSocket socket;
  private final Supplier<Output.Attach> server;
  private final Consumer<Finding> warnings;
  private Step step = Step.NONE;
  private int polls;
  private Atom id = USUAL_ID;

  /** Its audio buses, buffers, outputs and inputs; or nothing. */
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

  /** Whoever answers next may be another server. */
  void forget() {
    step = Step.NONE;
    id = USUAL_ID;
    size = List.of();
    told = false;
  }

  /**
   * Whether commands will do that the rack wrote for this id, and for all that it has been told.
   */
  boolean suits(Atom asked) {
    return asked.equals(id)
        && (told
            || size.isEmpty()
            || (Math.min(count(0), count(1)) >= USUAL_SIZE
                && count(2) + count(3) <= ROOM_FOR_HARDWARE));
  }

  /** Whether it is the server that the rack takes it for until it is told. */
  boolean isUsual() {
    return suits(USUAL_ID);
  }

  /** What the rack is to be told; nothing the second time. */
  Optional<Message> news() {
    boolean known = told;
    told = true;
    return known
        ? Optional.empty()
        : Optional.of(new Message("login", Stream.concat(Stream.of(id), size.stream()).toList()));
  }

  /** The server has answered a poll, and is playing so many synths. */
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
      // Before /notify, or the end of an old node would be taken for that of a new one.
      socket.sendQuietly(Message.of("/n_free", ROOT));
      take(Step.ASKING);
    } else if (step != Step.DONE && ++polls == PATIENCE) {
      step = Step.DONE;
    } else if (polls == PATIENCE / 2) {
      ask();
    }
  }

  void hear(Message reply) {
    List<Atom> atoms = reply.atoms();
    if (step == Step.ASKING && answers(reply, "/notify")) {
      // A server that knows this socket already says /fail, with the id after its words.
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
        take(Step.TEACHING);
      }
    } else if (step == Step.TEACHING && answers(reply, "/d_recv")) {
      take(Step.MEASURING);
    } else if (step == Step.MEASURING && reply.address().equals("/" + PROBE) && atoms.size() == 6) {
      size = atoms.stream().skip(2).<Atom>map(each -> new Atom.Int(whole(each))).toList();
      step = Step.DONE;
    }
  }

  private void take(Step next) {
    step = next;
    polls = 0;
    ask();
  }

  private void ask() {
    switch (step) {
      case ASKING -> socket.send(Message.of("/notify", new Atom.Int(1), USUAL_ID));
      case TEACHING ->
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
