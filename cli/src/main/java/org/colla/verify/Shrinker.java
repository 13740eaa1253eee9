package org.colla.verify;

import java.util.ArrayList;
import java.util.List;
import org.colla.kernel.Kernel;
import org.colla.kernel.Moment;
import org.colla.kernel.Replay;
import org.colla.kernel.Script;
import org.colla.message.Input;
import org.colla.message.Output;
import org.colla.text.Span;
import org.colla.time.Seconds;
import org.colla.verify.Verdict.Witness;

/** Removes inputs from a failing performance for as long as it still fails in the same place. */
final class Shrinker {
  /** What making an engine costs, in instants and messages. */
  private static final int WORK_TO_START = 200;

  private final ScoreUnderTest subject;
  private final Span place;
  private Witness best;
  private long workLeft;
  private Seconds failedAt = Seconds.NEVER;

  private Shrinker(ScoreUnderTest subject, Span place, Witness witness, long work) {
    this.subject = subject;
    this.place = place;
    best = witness;
    workLeft = work;
  }

  static Verdict shrink(ScoreUnderTest subject, Verdict verdict, long work) {
    return new Verdict(
        verdict.kind(),
        verdict.proved(),
        verdict.finding(),
        verdict
            .witness()
            .map(each -> new Shrinker(subject, verdict.finding().span(), each, work).shrunk()));
  }

  private Witness shrunk() {
    for (int chunk = best.inputs().size(); chunk > 0; chunk /= 2) {
      dropChunks(chunk);
    }
    // An input may have been needed only for another one that has since been removed.
    boolean dropped = true;
    while (dropped) {
      dropped = dropChunks(1);
    }
    for (double perSecond : new double[] {1, 10, 1000}) {
      if (tryOut(best.inputs().stream().map(input -> rounded(input, perSecond)).toList())) {
        break;
      }
    }
    return best;
  }

  private boolean dropChunks(int chunk) {
    boolean dropped = false;
    int from = 0;
    while (from < best.inputs().size() && workLeft > 0) {
      List<Input> fewer = new ArrayList<>(best.inputs());
      fewer.subList(from, Math.min(fewer.size(), from + chunk)).clear();
      if (tryOut(fewer)) {
        dropped = true;
      } else {
        from += chunk;
      }
    }
    return dropped;
  }

  private static Input rounded(Input input, double perSecond) {
    return new Input(
        new Seconds(Math.rint(input.date().value() * perSecond) / perSecond), input.message());
  }

  /** Keeps these inputs if they fail too. */
  private boolean tryOut(List<Input> inputs) {
    failedAt = Seconds.NEVER;
    workLeft -= WORK_TO_START;
    Seconds horizon = best.date().plus(new Seconds(60));
    Kernel.simulate(
        subject.engines().apply(best.seed()),
        new Replay(
            Script.of(inputs),
            () -> failedAt.isNever() && workLeft > 0 ? horizon : new Seconds(-1)),
        this::hear);
    if (!failedAt.isNever()) {
      best =
          new Witness(
              best.seed(),
              inputs.stream().filter(input -> !failedAt.isBefore(input.date())).toList(),
              failedAt);
    }
    return !failedAt.isNever();
  }

  private void hear(Moment moment) {
    workLeft -= 1 + moment.outputs().size();
    for (Output output : moment.outputs()) {
      if (output instanceof Output.Faulted faulted
          && faulted.finding().isError()
          && faulted.finding().span().place().equals(place.place())) {
        failedAt = moment.date();
      }
    }
  }
}
