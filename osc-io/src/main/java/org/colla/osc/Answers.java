package org.colla.osc;

import com.illposed.osc.ByteArrayListBytesReceiver;
import com.illposed.osc.OSCMessage;
import com.illposed.osc.OSCSerializeException;
import com.illposed.osc.OSCSerializerAndParserBuilder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.colla.message.Atom;
import org.colla.message.Message;
import org.colla.protocol.Notification;
import org.colla.trace.Reals;

/** Sends answers from the port that was asked, since Pure Data hears answers from no other. */
public final class Answers {
  private static final int LONGEST_TEXT = 300;

  private final DatagramChannel channel;
  private final OSCSerializerAndParserBuilder serializers =
      new OSCSerializerAndParserBuilder().addProperties(Map.of("charset", StandardCharsets.UTF_8));

  Answers(DatagramChannel channel) {
    this.channel = channel;
  }

  /**
   * Numbers leave as int32 and float32, which every receiver reads, and long texts are cut. The
   * token of a {@code synced} is the exception: it goes back exactly as it came.
   */
  public void send(InetSocketAddress asker, Message answer) {
    send(Asker.at(asker), answer);
  }

  /** The same. A TCP peer that does not read loses its answers, and keeps its connection. */
  public void send(Asker asker, Message answer) {
    boolean exact = Notification.SYNCED.matches(answer);
    List<Object> arguments =
        answer.atoms().stream().map(atom -> exact ? exact(atom) : small(atom)).toList();
    try {
      // It is not reused, since its clear() does not reset its length.
      ByteArrayListBytesReceiver bytes = new ByteArrayListBytesReceiver();
      serializers.buildSerializer(bytes).write(new OSCMessage(answer.address(), arguments));
      ByteBuffer packet = ByteBuffer.wrap(bytes.toByteArray());
      if (asker.connection != null) {
        asker.connection.send(packet);
      } else {
        channel.send(packet, asker.address());
      }
    } catch (IOException gone) {
      // The asker has gone, and needs no answer.
    } catch (OSCSerializeException e) {
      throw new IllegalArgumentException(e);
    }
  }

  private static Object exact(Atom atom) {
    if (atom instanceof Atom.Int whole && whole.value() != (int) whole.value()) {
      return whole.value();
    }
    if (atom instanceof Atom.Real real && Reals.meant((float) real.value()) != real.value()) {
      return real.value();
    }
    return atom instanceof Atom.Text text ? text.value().replace('\0', ' ') : small(atom);
  }

  private static Object small(Atom atom) {
    if (atom instanceof Atom.Int whole) {
      return (int) Math.max(Integer.MIN_VALUE, Math.min(whole.value(), Integer.MAX_VALUE));
    }
    if (atom instanceof Atom.Real real) {
      return (float) real.value();
    }
    String text = ((Atom.Text) atom).value().replace('\0', ' ');
    return text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT) + "...";
  }
}
