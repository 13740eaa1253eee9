package org.colla.formats;

/** Says that data is not in the format that was expected, and where. */
public final class FormatException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The index of the character or byte at which reading stopped. */
  public final int offset;

  public FormatException(String cause, int offset) {
    super(cause, null, false, false);
    this.offset = offset;
  }
}
