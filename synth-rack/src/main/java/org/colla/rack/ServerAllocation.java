package org.colla.rack;

/**
 * What colla may use of a server.
 *
 * @param client the id that {@code /notify} gave
 * @param outputs how many the server has, or 0 if it has not said
 */
record ServerAllocation(int client, int buses, int buffers, int outputs, int inputs) {
  /** The id that colla asks for, and what scsynth has unless it is told otherwise. */
  static final ServerAllocation USUAL = new ServerAllocation(15, 1024, 1024, 0, 0);

  /** A server may say its id alone. What it has above the usual is left to others. */
  static ServerAllocation of(Arguments given) {
    int most = Integer.MAX_VALUE;
    return new ServerAllocation(
        given.whole(0, USUAL.client, 0, most, "a client's id"),
        Math.min(USUAL.buses, given.whole(1, USUAL.buses, 0, most, "a number of buses")),
        Math.min(USUAL.buffers, given.whole(2, USUAL.buffers, 0, most, "a number of buffers")),
        given.whole(3, 0, 0, 1 << 20, "a number of outputs"),
        given.whole(4, 0, 0, 1 << 20, "a number of inputs"));
  }

  /** Those below are left to the hardware, and to other clients. */
  int firstBus() {
    return Math.max(buses / 8, outputs + inputs);
  }

  int firstBuffer() {
    return buffers / 2;
  }

  /** What to add to a message about a lack of buses. */
  String aboutBuses() {
    return buses < USUAL.buses ? " of its " + buses + "; scsynth's option -a gives more" : "";
  }
}
