package org.colla.osc.tcp;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Lets only two connections at a time read a packet of more than 64 kB, so that many peers together
 * cannot fill the memory. The others are not read until their turn. Only the TCP thread uses it.
 */
final class LargePacketGate extends ChannelDuplexHandler {
  private static final int LARGE = 1 << 16;
  private static final int TURNS = 2;
  private static final int LONGEST_TURN_SECONDS = 30;

  /** The connections that are in a large packet, oldest first. The first two have their turn. */
  private static final List<ChannelHandlerContext> QUEUE = new ArrayList<>();

  private int bytesOfPacket;
  private @Nullable Future<?> timeout;

  void packetEnded() {
    bytesOfPacket = 0;
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object bytes) {
    bytesOfPacket += ((ByteBuf) bytes).readableBytes();
    context.fireChannelRead(bytes);
  }

  @Override
  public void read(ChannelHandlerContext context) {
    if (bytesOfPacket <= LARGE) {
      leave(context);
    } else if (!QUEUE.contains(context)) {
      QUEUE.add(context);
    }
    if (QUEUE.indexOf(context) < TURNS) {
      if (timeout == null && bytesOfPacket > LARGE) {
        String cause = "a packet took more than " + LONGEST_TURN_SECONDS + " s";
        Runnable fail = () -> context.fireExceptionCaught(new ProtocolException(cause));
        timeout = context.executor().schedule(fail, LONGEST_TURN_SECONDS, TimeUnit.SECONDS);
      }
      context.read();
    }
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext context) {
    packetEnded();
    leave(context);
  }

  private void leave(ChannelHandlerContext context) {
    QUEUE.remove(context);
    if (timeout != null) {
      timeout.cancel(false);
      timeout = null;
      if (QUEUE.size() >= TURNS) {
        QUEUE.get(TURNS - 1).channel().read();
      }
    }
  }
}
