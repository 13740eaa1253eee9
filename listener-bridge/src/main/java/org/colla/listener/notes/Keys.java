package org.colla.listener.notes;

/** A set of MIDI keys. */
record Keys(long low, long high) {
  static final Keys NONE = new Keys(0, 0);

  /** Empty for a key outside the range of MIDI. */
  static Keys of(int key) {
    if (key < 0 || key > 127) {
      return NONE;
    }
    return key < 64 ? new Keys(1L << key, 0) : new Keys(0, 1L << (key - 64));
  }

  static Keys between(int lowest, int highest) {
    return new Keys(bits(lowest, highest), bits(lowest - 64, highest - 64));
  }

  /** The bits of a long from one index to another, of which either may lie outside it. */
  private static long bits(int first, int last) {
    return first > 63 || last < 0
        ? 0
        : (-1L << Math.max(0, first)) & (-1L >>> Math.max(0, 63 - last));
  }

  Keys with(Keys other) {
    return new Keys(low | other.low, high | other.high);
  }

  Keys without(Keys other) {
    return intersects(other) ? new Keys(low & ~other.low, high & ~other.high) : this;
  }

  boolean intersects(Keys other) {
    return (low & other.low) != 0 || (high & other.high) != 0;
  }

  int size() {
    return Long.bitCount(low) + Long.bitCount(high);
  }

  int top() {
    return high != 0 ? 127 - Long.numberOfLeadingZeros(high) : 63 - Long.numberOfLeadingZeros(low);
  }

  int bottom() {
    return low != 0 ? Long.numberOfTrailingZeros(low) : 64 + Long.numberOfTrailingZeros(high);
  }
}
