package org.colla.monitor;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The port, and those who have come in by it. One thread uses it, and edits go to another. */
@SuppressWarnings("FutureReturnValueIgnored")
final class WebServer {
  private static final int MOST_CONNECTIONS = 128;
  private static final int LARGEST_REQUEST = 8 << 10;
  private static final int LARGEST_FRAME = 2 << 20;
  private static final int SECONDS_TO_SAY_HELLO = 10;
  private static final WriteBufferWaterMark BACKLOG = new WriteBufferWaterMark(1 << 20, 2 << 20);

  final AccessControl access;
  final PageCommands commands;
  private final EventLoopGroup thread;
  private final ScoreEditor editor;
  private final Supplier<PageUpdate.Position> status;
  private final List<PageConnection> visitors = new ArrayList<>();
  private final ExecutorService checker =
      Executors.newSingleThreadExecutor(new DefaultThreadFactory("colla-edits", true));

  WebServer(
      AccessControl access,
      EventLoopGroup thread,
      PageCommands commands,
      ScoreEditor editor,
      Supplier<PageUpdate.Position> status) {
    this.access = access;
    this.thread = thread;
    this.commands = commands;
    this.editor = editor;
    this.status = status;
  }

  /** Answers with the port that it has. */
  int listen(InetSocketAddress address) throws IOException {
    ChannelFuture bound =
        new ServerBootstrap()
            .group(thread)
            .channel(NioServerSocketChannel.class)
            .childOption(ChannelOption.WRITE_BUFFER_WATER_MARK, BACKLOG)
            .childOption(ChannelOption.SO_KEEPALIVE, true)
            .childHandler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    admit(channel);
                  }
                })
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      throw new IOException(bound.cause().getMessage(), bound.cause());
    }
    return ((InetSocketAddress) bound.channel().localAddress()).getPort();
  }

  boolean isEmpty() {
    return visitors.isEmpty();
  }

  void update(LatestUpdates updates) {
    List.copyOf(visitors).forEach(connection -> connection.update(updates));
  }

  /** The conductor hears of every guest's fault, as its author does. */
  void submit(PageConnection author, ScoreEditor.Edit edit) {
    CompletableFuture.supplyAsync(() -> editor.submit(edit), checker)
        .exceptionally(
            trouble -> ScoreEditor.Verdict.refused(edit, "colla failed here: " + trouble))
        .thenAcceptAsync(
            verdict -> {
              author.answer(verdict);
              if (edit.author() == AccessControl.Role.GUEST
                  && verdict.outcome().equals(ScoreEditor.FAULTY)) {
                byte[] news =
                    PageJson.news("rejected", Map.of("verdict", verdict, "text", edit.text()));
                List.copyOf(visitors).stream()
                    .filter(connection -> connection.role() == AccessControl.Role.CONDUCTOR)
                    .forEach(connection -> connection.tell(news));
              }
            },
            thread);
  }

  void close() {
    checker.shutdown();
  }

  private void admit(Channel channel) {
    PageConnection connection = new PageConnection(channel, this);
    if (visitors.size() >= MOST_CONNECTIONS) {
      // So that a crowd of watchers can never lock the conductor out.
      visitors.stream()
          .filter(each -> each.role() == null || each.role() == AccessControl.Role.WATCHER)
          .findFirst()
          .or(
              () ->
                  visitors.stream()
                      .filter(each -> each.role() == AccessControl.Role.GUEST)
                      .findFirst())
          .orElse(connection)
          .dismiss();
    }
    visitors.add(connection);
    channel.closeFuture().addListener(closed -> visitors.remove(connection));
    channel
        .pipeline()
        .addLast(new HttpServerCodec(LARGEST_REQUEST, LARGEST_REQUEST, LARGEST_REQUEST))
        .addLast(new HttpObjectAggregator(LARGEST_REQUEST))
        .addLast(new Requests(access, status))
        .addLast(new WebSocketServerProtocolHandler(Requests.SOCKET, null, false, LARGEST_FRAME))
        .addLast(new WebSocketFrameAggregator(LARGEST_FRAME))
        .addLast(connection);
    thread.schedule(
        () -> {
          if (connection.role() == null) {
            connection.dismiss();
          }
        },
        SECONDS_TO_SAY_HELLO,
        TimeUnit.SECONDS);
  }
}
