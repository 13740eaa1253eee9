package org.colla.kernel;

/** Carries out the kernel's outputs. */
public interface OutputController {
  /** Does whatever can be done before the date of the moment that is fired next. */
  default void prepare(Moment moment) {}

  /** Carries out a moment's outputs, now that its date has come. */
  void fire(Moment moment);
}
