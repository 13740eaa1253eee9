package org.colla.rack.scsynth;

/**
 * What colla may use of a server.
 *
 * @param client the id that {@code /notify} gave
 * @param outputs how many the server has, or 0 if it has not said
 */
public record ServerAllocation(int client, int buses, int buffers, int outputs, int inputs) {
  /** The id that colla asks for, and what scsynth has unless it is told otherwise. */
  public static final ServerAllocation USUAL = new ServerAllocation(15, 1024, 1024, 0, 0);

  /** Those below are left to the hardware, and to other clients. */
  int firstBus() {
    return Math.max(buses / 8, outputs + inputs);
  }

  int firstBuffer() {
    return buffers / 2;
  }

  /** What to add to a message about a lack of buses. */
  public String aboutBuses() {
    return buses < USUAL.buses ? " of its " + buses + "; scsynth's option -a gives more" : "";
  }
}
