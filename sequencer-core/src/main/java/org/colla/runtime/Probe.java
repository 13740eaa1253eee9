package org.colla.runtime;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.colla.message.Message;
import org.colla.runtime.actions.AbstractWhenever;
import org.colla.runtime.boxes.RunningBox;
import org.colla.runtime.calls.Actor;
import org.colla.runtime.compile.ActionCompiler;
import org.colla.runtime.control.Transport;
import org.colla.runtime.machine.CompiledStep;
import org.colla.runtime.machine.Part;
import org.colla.runtime.machine.Sequence;
import org.colla.runtime.output.RunListener;
import org.colla.text.Span;
import org.colla.time.Seconds;

/** Observes what an engine's outputs do not show. It changes nothing that is played. */
public final class Probe {
  /**
   * An interaction point has begun to listen.
   *
   * @param trigger a message that it would hear
   * @param length how long it will listen, at the present tempo; perhaps {@link Seconds#NEVER}
   */
  public record Window(Message trigger, Seconds length) {}

  /** The cause of the fault that an {@code @assert} gives. */
  public static final String BROKEN_RULE = ActionCompiler.BROKEN_RULE;

  private final Transport transport;
  private List<Window> windows = new ArrayList<>();
  private List<Span> senders = new ArrayList<>();
  private int boxes;

  /** Attaches to an engine that has not played yet. */
  public Probe(Engine engine) {
    transport = engine.transport;
    transport.outputs.listener = new Gatherer();
  }

  /** The windows that have opened since the last call. */
  public List<Window> takeWindows() {
    List<Window> taken = windows;
    windows = new ArrayList<>();
    return taken;
  }

  /** The action behind each {@link Output.Send} since the last call, in their order. */
  public List<Span> takeSenders() {
    List<Span> taken = senders;
    senders = new ArrayList<>();
    return taken;
  }

  /** How many boxes are running. */
  public int boxes() {
    return boxes;
  }

  /**
   * The actions that started the outermost parts which still play. Parts that wait for input are
   * left out: a whenever, an actor, and a box with all that is in it.
   */
  public List<Span> playing() {
    List<Span> playing = new ArrayList<>();
    Deque<Part> pending = new ArrayDeque<>(transport.run().parts.root.children());
    while (!pending.isEmpty()) {
      Part part = pending.pop();
      CompiledStep step = part.step;
      if (part instanceof RunningBox && part.isPlaying()) {
        continue;
      }
      if (step != null && part.isPlaying() && !waits(part)) {
        playing.add(step.span());
      } else {
        pending.addAll(part.children());
      }
    }
    return playing;
  }

  /** The boxes that wait for the end of a length or a delay that the score has computed. */
  public List<Span> waitingBoxes() {
    List<Span> waiting = new ArrayList<>();
    for (Part part : transport.run().parts.root.descendants()) {
      if (part instanceof RunningBox box && box.awaitsAComputedLength()) {
        waiting.add(box.plan.span());
      }
    }
    return waiting;
  }

  /** Whether a part may only be waiting: for input, or for a part that it started. */
  private static boolean waits(Part part) {
    return part instanceof AbstractWhenever
        || part instanceof Actor
        || (part instanceof Sequence && part.children().stream().anyMatch(Part::isPlaying));
  }

  private final class Gatherer implements RunListener {
    @Override
    public void sent() {
      senders.add(transport.run().faults.place());
    }

    @Override
    public void windowOpened(Message trigger, Seconds length) {
      windows.add(new Window(trigger, length));
    }

    @Override
    public void boxesChanged(int change) {
      boxes += change;
    }
  }
}
