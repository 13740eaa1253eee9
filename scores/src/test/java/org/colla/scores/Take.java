package org.colla.scores;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.colla.concert.musician.StandInScript;
import org.colla.files.LocalDisk;
import org.colla.kernel.Kernel;
import org.colla.kernel.Moment;
import org.colla.kernel.Replay;
import org.colla.kernel.Script;
import org.colla.listener.Listening;
import org.colla.listener.StandIn;
import org.colla.message.Input;
import org.colla.message.Output;
import org.colla.runtime.Engine;
import org.colla.runtime.Program;
import org.colla.text.Finding;
import org.colla.time.Seconds;
import org.colla.trace.OutputTrace;

/** One performance of a score, in virtual time. */
final class Take {
  private static final Seconds LONGEST = new Seconds(600);

  private final List<Output.Send> sent = new ArrayList<>();
  private final List<String> complaints = new ArrayList<>();
  private boolean ended;

  /** With no inputs, a perfect musician plays. */
  Take(Path score, List<Input> inputs) throws IOException {
    Program.Reading reading = read(score);
    reading.findings().forEach(this::note);
    reading.program().ifPresent(program -> play(program, inputs));
  }

  /** A take that must go well, and end by itself. */
  static Take of(String piece, List<Input> inputs) throws IOException {
    Take take = new Take(Path.of(piece), inputs);
    assertThat(take.complaints).isEmpty();
    assertThat(take.ended).as("%s ends by itself", piece).isTrue();
    return take;
  }

  static Program.Reading read(Path score) throws IOException {
    return Program.read(score, new LocalDisk());
  }

  /** Errors, warnings and refusals, from reading the score and from playing it. */
  List<String> complaints() {
    return complaints;
  }

  String trace() {
    StringBuilder text = new StringBuilder();
    sent.forEach(send -> OutputTrace.append(text, send));
    return text.toString();
  }

  List<Output.Send> sent(String address) {
    return sent.stream().filter(send -> send.message().address().equals(address)).toList();
  }

  List<Note> notes() {
    return sent("/synth").stream().map(Note::of).toList();
  }

  /** Each voice of an example has its own place between the loudspeakers. */
  List<Note> voice(double pan) {
    return notes().stream().filter(note -> Math.abs(note.pan() - pan) < 0.01).toList();
  }

  private void play(Program program, List<Input> inputs) {
    Engine engine = new Engine(program, 0, new Listening(), new LocalDisk(), Take::read);
    StandInScript musician = new StandInScript(engine, StandIn.perfect(program.score()));
    Replay replay = new Replay(inputs.isEmpty() ? musician : Script.of(inputs), () -> LONGEST);
    Consumer<Moment> audience = musician::hear;
    Kernel.simulate(engine, replay, audience.andThen(this::hear)::accept);
    ended = !replay.wasCut();
  }

  private void hear(Moment moment) {
    for (Output output : moment.outputs()) {
      if (output instanceof Output.Send send) {
        sent.add(send);
      } else if (output instanceof Output.Faulted faulted) {
        note(faulted.finding());
      } else if (output instanceof Output.Refused refused) {
        complaints.add(refused.address() + ": " + refused.cause());
      }
    }
  }

  private void note(Finding finding) {
    if (finding.severity() != Finding.Severity.NOTE) {
      complaints.add(finding.render());
    }
  }
}
