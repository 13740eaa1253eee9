package org.colla.runtime.base;

import org.colla.agenda.Agenda;
import org.colla.agenda.Frame;
import org.colla.agenda.Task;

/** A timer. Its callback runs before any action of the same instant. */
public final class Alarm extends Task {
  private final Agenda agenda;
  private final Runnable callback;

  public Alarm(Agenda agenda, Runnable callback) {
    super(agenda.nextSerial());
    this.agenda = agenda;
    this.callback = callback;
  }

  public void set(Frame frame, double position) {
    agenda.schedule(this, frame, position);
  }

  public void cancel() {
    agenda.cancel(this);
  }

  @Override
  protected double rank() {
    return -1;
  }

  @Override
  public void wake() {
    callback.run();
  }
}
