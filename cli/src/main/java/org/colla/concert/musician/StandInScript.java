package org.colla.concert.musician;

import org.colla.kernel.Moment;
import org.colla.kernel.Script;
import org.colla.listener.StandIn;
import org.colla.message.Input;
import org.colla.message.Output;
import org.colla.runtime.Engine;
import org.colla.time.Seconds;

/** Presents a stand-in as a script of inputs, and shows it what the engine does. */
public final class StandInScript implements Script {
  private final Engine engine;
  private final StandIn standIn;

  public StandInScript(Engine engine, StandIn standIn) {
    this.engine = engine;
    this.standIn = standIn;
  }

  @Override
  public Seconds nextDate() {
    return standIn.nextDate();
  }

  @Override
  public Input play() {
    return standIn.play(engine.status(nextDate()));
  }

  public void hear(Moment moment) {
    for (Output output : moment.outputs()) {
      standIn.observe(output, moment.date());
    }
  }
}
