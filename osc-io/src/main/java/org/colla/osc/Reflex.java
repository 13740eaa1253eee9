package org.colla.osc;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import org.colla.message.Output;
import org.colla.osc.wire.TimeTags;
import org.colla.protocol.ControlCommand;
import org.colla.runtime.Forecast;
import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/**
 * Sends the next event's messages as soon as its report arrives, before the report is decoded.
 * After a sleep the caches are cold, and going through the engine takes longer than the network
 * does. The engine gets the report straight afterwards, and what has already left is not sent
 * again.
 *
 * @deprecated The daemon sends every reaction through the engine, which is as fast.
 */
@Deprecated
public final class Reflex {
  private static final ByteBuffer ADDRESS =
      ByteBuffer.allocate(16).put(ControlCommand.EVENT.address().getBytes(StandardCharsets.UTF_8));
  private static final long HEAD = ADDRESS.getLong(0);
  private static final long TAIL = ADDRESS.getLong(8);
  private static final int TAGS = 16;
  private static final int NUMBER = 20;
  private static final int TEMPO = 24;

  /** Learns of a report just before it is answered. */
  @FunctionalInterface
  public interface Witness {
    /** The tempo is NaN if the report has none. */
    void reported(long nanos, int event, double bpm);
  }

  private final MachineClock clock;
  private final Routes routes;
  private final Supplier<@Nullable TimeTags> tags;
  private final SendBatch batch = new SendBatch();
  private Forecast forecast = Forecast.NONE;
  private Witness witness = (nanos, number, bpm) -> {};
  private int event;
  private long until;
  private long firedAt = -1;

  Reflex(MachineClock clock, Routes routes, Supplier<@Nullable TimeTags> tags) {
    this.tags = tags;
    this.clock = clock;
    this.routes = routes;
  }

  public void tell(Witness witness) {
    this.witness = witness;
  }

  /** The forecast holds for the next message to arrive, if that comes before a date. */
  public void arm(Forecast next, Seconds before) {
    forecast = next;
    firedAt = -1;
    batch.clear();
    batch.tagWith(tags.get());
    for (Output.Send send : next.sends()) {
      if (!batch.add(routes.to(send.destination()), send.message())) {
        break;
      }
    }
    event = next.event();
    until = batch.size() == 0 ? 0 : MachineClock.nanosAt(before);
  }

  /** The date of the message that has just arrived: when it was answered, or else now. */
  public Seconds arrival() {
    return firedAt < 0 ? clock.now() : new Seconds(firedAt / 1e9);
  }

  /** Fires if the first {@code length} bytes are the report that it waits for. */
  void offer(ByteBuffer packet, int length) {
    if (until > 0 && isTheReport(packet, length)) {
      long now = clock.nanos();
      if (now < until) {
        witness.reported(now, event, tempo(packet, length));
        batch.fire(now);
        firedAt = now;
      }
    }
  }

  /** Drops the forecast, since a message has come that may change it. Junk does not drop it. */
  void disarm() {
    until = 0;
  }

  /** The messages that have left ahead of the moment at hand. */
  List<Output.Send> takeSent() {
    List<Output.Send> sent = firedAt < 0 ? List.of() : forecast.sends().subList(0, batch.size());
    firedAt = -1;
    until = 0;
    return sent;
  }

  /** Matches only int32 and float32 arguments. Any other report is left to the engine. */
  private boolean isTheReport(ByteBuffer packet, int length) {
    if (length < TEMPO || packet.getLong(0) != HEAD || packet.getLong(8) != TAIL) {
      return false;
    }
    int tags = packet.getInt(TAGS);
    if ((tags & 0xff0000ff) != ',' << 24 || number(packet, NUMBER, tags >> 16) != event) {
      return false;
    }
    if (length == TEMPO) {
      return (tags & 0xff00) == 0;
    }
    double bpm = tempo(packet, length);
    return bpm >= Forecast.SLOWEST && bpm <= Forecast.FASTEST;
  }

  private static double tempo(ByteBuffer packet, int length) {
    return length == TEMPO + 4 ? number(packet, TEMPO, packet.getInt(TAGS) >> 8) : Double.NaN;
  }

  private static double number(ByteBuffer packet, int at, int tag) {
    return switch (tag & 0xff) {
      case 'i' -> packet.getInt(at);
      case 'f' -> Float.intBitsToFloat(packet.getInt(at));
      default -> Double.NaN;
    };
  }
}
