package org.colla.kernel;

/** Carries out the kernel's outputs. */
public interface OutputController {
  /** Does whatever can be done before the date of the moment that is fired next. */
  default void prepare(Moment moment) {}

  /** Carries out a moment's outputs, now that its date has come. */
  void fire(Moment moment);

  /**
   * May send the first outputs of a reaction while the engine is still at work on it. The whole
   * moment is then prepared and fired as usual, and begins with as many outputs as these.
   */
  default void fireFirst(Moment first) {}
}
