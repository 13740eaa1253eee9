package org.colla.value;

/** A value that is shared by reference, and so must be counted once however many hold it. */
public abstract class Container {
  private int lastCount;

  Container() {}

  /** Answers false if that census has met it before. */
  public final boolean enterIn(int number) {
    boolean fresh = lastCount != number;
    lastCount = number;
    return fresh;
  }

  public final boolean wasLastIn(int number) {
    return lastCount == number;
  }
}
