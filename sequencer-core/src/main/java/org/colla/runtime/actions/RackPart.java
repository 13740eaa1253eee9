package org.colla.runtime.actions;

import java.util.function.DoubleConsumer;
import org.colla.agenda.Frame;
import org.colla.runtime.base.Alarm;
import org.colla.runtime.machine.Part;
import org.colla.runtime.machine.PartStart;
import org.colla.runtime.machine.Run;
import org.colla.runtime.state.Env;
import org.colla.sound.Unit;
import org.colla.sound.Venue;

/** A unit of the rack as a part: like an actor, it lives until it, or what made it, is aborted. */
public class RackPart extends Part implements Venue.Handle {
  public final Unit unit;

  RackPart(Run run, Unit unit) {
    // The rack as a whole belongs to the piece, whichever part first asks for it.
    super(
        PartStart.now(
            unit.name().isEmpty() ? run.parts.root : run.parts.current,
            Env.TOP,
            run.parts.current.sync));
    this.unit = unit;
  }

  @Override
  public String name() {
    return unit.kind();
  }

  @Override
  public void stop() {
    end();
  }

  @Override
  public void halt() {
    unit.end();
  }

  /** A glide or an LFO. They all step at the same instants, so their messages share bundles. */
  static final class Moving extends RackPart {
    private static final double STEP = 0.02;

    private final Frame frame;
    private final double origin;
    private final double length;
    private final DoubleConsumer onStep;
    private final Alarm arrival;
    private double done;

    Moving(Run run, Unit unit, double length, boolean inBeats, DoubleConsumer onStep) {
      super(run, unit);
      this.length = length;
      this.onStep = onStep;
      frame = inBeats ? sync.loose() : run.agenda.seconds();
      origin = frame.position();
      arrival = new Alarm(run.agenda, this::arrive);
      if (Double.isFinite(length)) {
        arrival.set(frame, origin + length);
      }
      await();
    }

    @Override
    public void wake() {
      if (run.parts.stopping) {
        end();
        return;
      }
      await();
      // A late onset may move the frame back, and what has been heard is not taken back.
      done = Math.max(done, frame.position() - origin);
      onStep.accept(Math.min(length, done));
    }

    @Override
    public void halt() {
      arrival.cancel();
      super.halt();
    }

    private void await() {
      Frame seconds = run.agenda.seconds();
      run.agenda.schedule(this, seconds, (Math.floor(seconds.position() / STEP + 1e-3) + 1) * STEP);
    }

    private void arrive() {
      onStep.accept(length);
      end();
    }
  }
}
