package org.colla.value;

/** A value that is shared by reference, which a count of memory must visit only once. */
public abstract class Container {
  private int lastCount;

  Container() {}

  /** Marks this as visited by the count with this number. Returns false if it was already. */
  public final boolean enterIn(int number) {
    boolean fresh = lastCount != number;
    lastCount = number;
    return fresh;
  }

  public final boolean wasLastIn(int number) {
    return lastCount == number;
  }
}
