package org.colla.runtime.output;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.colla.message.Destination;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.runtime.base.Atoms;
import org.colla.text.Finding;
import org.colla.text.Span;
import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/** Gathers what the instant at hand gives out. */
public final class Outputs {
  public final OutputLimiter limiter = new OutputLimiter();

  /** The date of the instant at hand, pauses included. */
  public Seconds date = Seconds.ZERO;

  public boolean muted;

  /** Whether what is sent now answers an input, and so leaves however late. */
  public boolean answering;

  /** Whether a {@code goto} is on its way, and nothing may be heard. */
  public boolean silent;

  public RunListener listener = RunListener.NONE;

  /** While {@code /colla/step} runs an instant, the actions that it does. */
  public @Nullable List<Span> stepped;

  private final Set<String> reported = new HashSet<>();
  private List<Output> outputs = new ArrayList<>();

  public void send(Destination destination, Message message, boolean sure) {
    if (!muted && !silent) {
      outputs.add(new Output.Send(date, destination, message, sure || answering));
      listener.sent();
    }
  }

  /** Counts a message of the score's own. Releases are not counted: none may be refused. */
  public void admit(Message message) {
    if (!muted && !silent) {
      limiter.admit(Atoms.weightOf(message));
    }
  }

  public void emit(Output output) {
    outputs.add(output);
  }

  /** Once for each place: a fault in a loop must not bury the console. */
  public void report(Finding finding) {
    Span span = finding.span();
    if (reported.add(finding.severity() + ":" + span.offset() + ":" + span.source().name())) {
      outputs.add(new Output.Faulted(finding));
    }
  }

  /** The text has changed, so its faults are news again. */
  public void forgetFaults() {
    reported.clear();
  }

  public void forgetFaultsIn(String file) {
    reported.removeIf(place -> place.endsWith(file));
  }

  public List<Output> take() {
    List<Output> taken = outputs;
    outputs = new ArrayList<>();
    return taken;
  }
}
