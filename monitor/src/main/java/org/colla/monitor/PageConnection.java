package org.colla.monitor;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.colla.monitor.AccessControl.Role;
import org.colla.time.RateLimiter;
import org.jspecify.annotations.Nullable;

/**
 * One connection. A page is told more only once it has taken in the last frame, and is then told
 * how things stand and not all that it has missed. So nothing piles up for a slow or frozen one.
 */
final class PageConnection extends SimpleChannelInboundHandler<TextWebSocketFrame> {
  private static final int LARGEST_BACKLOG = 32 << 20;

  private final Channel channel;
  private final WebServer server;
  private final Map<String, Long> versions = new HashMap<>();
  private @Nullable Role role;
  private long logged;
  private boolean ready = true;
  private boolean submitting;

  /** Allows more than a hand on a slider sends. */
  private final RateLimiter commandLimiter = RateLimiter.of(12, 150);

  PageConnection(Channel channel, WebServer server) {
    this.channel = channel;
    this.server = server;
  }

  /** Null until it has said hello. */
  @Nullable Role role() {
    return role;
  }

  void update(LatestUpdates updates) {

    // Only a peer that sends pings and reads nothing can run up so much.
    if (channel.bytesBeforeWritable() > LARGEST_BACKLOG) {
      dismiss();
    }
    if (role == null || !ready) {
      return;
    }
    if (logged < updates.log().count()) {
      tell(PageJson.news("log", updates.log().after(logged)));
      logged = updates.log().count();
    }
    for (LatestUpdates.Item item : updates.items()) {
      if (!Objects.equals(versions.get(item.name()), item.version()) && channel.isWritable()) {
        versions.put(item.name(), item.version());
        tell(item.json());
        ready &= !item.name().equals(LatestUpdates.FRAME);
      }
    }
  }

  /** Dropped if the page has not read what it was told before. */
  void tell(byte[] news) {
    if (channel.isWritable()) {
      TextWebSocketFrame frame = new TextWebSocketFrame(Unpooled.wrappedBuffer(news));
      channel.writeAndFlush(frame).addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
    }
  }

  void answer(ScoreEditor.Verdict verdict) {
    submitting = false;
    tell(PageJson.news("verdict", verdict));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nobody is left to tell.
  void dismiss() {
    channel.close();
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, TextWebSocketFrame frame)
      throws JsonProcessingException {
    JsonNode said = PageJson.read(frame.text());
    if (role == null) {
      role = server.access.roleOf(said.path("token").asText());
      tell(PageJson.news("role", role.word()));
    } else if (said.has("ready")) {
      ready = true;
    } else if (!commandLimiter.allows(System.nanoTime())) {
      refuse("too many commands at once; this one was dropped");
    } else if (said.has("submit") && role != Role.WATCHER) {
      submit(said.get("submit"), role);
    } else if (role == Role.CONDUCTOR) {
      server.commands.give(said).ifPresent(this::refuse);
    } else {
      refuse("only the conductor's link can do that");
    }
  }

  private void submit(JsonNode edit, Role author) {
    if (submitting) {
      refuse("your last text is still being checked");
      return;
    }
    submitting = true;
    server.submit(
        this,
        new ScoreEditor.Edit(
            edit.path("file").asText(),
            edit.path("base").asText(),
            edit.path("text").asText(),
            author));
  }

  private void refuse(String cause) {
    tell(PageJson.news("notice", cause));
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    dismiss();
  }
}
