package org.colla.rack.scsynth;

/**
 * The client id, buses and buffers that colla may use on a server.
 *
 * @param client the id that {@code /notify} gave
 * @param outputs the server's number of outputs, or 0 if it has not said
 */
public record ServerAllocation(int client, int buses, int buffers, int outputs, int inputs) {
  /** The id that colla asks for, and scsynth's default numbers of buses and buffers. */
  public static final ServerAllocation USUAL = new ServerAllocation(15, 1024, 1024, 0, 0);

  /** Lower buses are left to the hardware, and to other clients. */
  int firstBus() {
    return Math.max(buses / 8, outputs + inputs);
  }

  int firstBuffer() {
    return buffers / 2;
  }

  /** The hint to add to a message about a lack of buses. */
  public String aboutBuses() {
    return buses < USUAL.buses ? " of its " + buses + "; scsynth's option -a gives more" : "";
  }
}
