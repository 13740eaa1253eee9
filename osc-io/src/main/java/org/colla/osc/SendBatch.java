package org.colla.osc;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.colla.message.Message;
import org.colla.osc.wire.Encoder;
import org.colla.osc.wire.TimeTags;
import org.jspecify.annotations.Nullable;

/** Messages that are encoded and have their routes, so that firing them is only system calls. */
final class SendBatch {
  private final Encoder encoder = new Encoder(/* exact= */ false);
  private Route[] routes = new Route[1024];
  private int[] ends = new int[1024];
  private int size;
  private @Nullable TimeTags tags;

  /** From now on each message leaves in a time-tagged bundle. */
  void tagWith(@Nullable TimeTags times) {
    tags = times;
  }

  int size() {
    return size;
  }

  void clear() {
    encoder.clear();
    size = 0;
  }

  /** False if the message is too large for a datagram. */
  boolean add(Route route, Message message) {
    if (!encoder.add(message, tags != null)) {
      return false;
    }
    if (size == ends.length) {
      routes = Arrays.copyOf(routes, 2 * size);
      ends = Arrays.copyOf(ends, 2 * size);
    }
    routes[size] = route;
    ends[size++] = encoder.end();
    return true;
  }

  /** Sends them all. Their lateness counts from the date, which is in nanoseconds. */
  void fire(long date) {
    long time = tags == null || size == 0 ? 0 : tags.at(date);
    int start = 0;
    for (int index = 0; index < size; index++) {
      ByteBuffer packet = encoder.packet(start, ends[index]);
      if (tags != null) {
        Encoder.tag(packet, time);
      }
      routes[index].send(packet, date);
      start = ends[index];
    }
  }
}
