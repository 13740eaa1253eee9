package org.colla.monitor;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;

/** Answers one HTTP request, or passes it on to become a WebSocket. No request changes anything. */
final class HttpHandler extends SimpleChannelInboundHandler<FullHttpRequest> {
  static final String SOCKET = "/live";

  private final AccessControl access;
  private final Supplier<PageUpdate.Position> status;
  private boolean answered;

  HttpHandler(AccessControl access, Supplier<PageUpdate.Position> status) {
    this.access = access;
    this.status = status;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
    if (answered) {
      return;
    }
    answered = true;
    String host = request.headers().get(HttpHeaderNames.HOST);
    String path = request.uri().split("\\?", 2)[0];
    String name = path.equals("/") ? "index.html" : path.replaceFirst("^/", "");
    FullHttpResponse response;
    if (request.decoderResult().isFailure()) {
      response = refusal(HttpResponseStatus.BAD_REQUEST, "the request is malformed, or too long");
    } else if (!access.admits(host, request.headers().get(HttpHeaderNames.ORIGIN))) {
      response = refusal(HttpResponseStatus.FORBIDDEN, "open one of the links that colla printed");
    } else if (!request.method().equals(HttpMethod.GET)) {
      response = refusal(HttpResponseStatus.METHOD_NOT_ALLOWED, "colla answers GET alone");
    } else if (request.uri().equals(SOCKET)) {
      context.fireChannelRead(request.retain());
      return;
    } else if (path.equals("/status")) {
      response = answer(HttpResponseStatus.OK, "application/json", PageJson.of(status.get()));
    } else {
      response =
          Assets.find(name)
              .map(bytes -> answer(HttpResponseStatus.OK, Assets.typeOf(name), bytes))
              .orElseGet(() -> refusal(HttpResponseStatus.NOT_FOUND, "there is no such page"));
      // Older browsers do not take 'self' to mean the page's own WebSocket.
      response
          .headers()
          .set(
              HttpHeaderNames.CONTENT_SECURITY_POLICY,
              "default-src 'self'; img-src data:; connect-src 'self' ws://"
                  + host
                  + "; base-uri 'none'; form-action 'none'; frame-ancestors 'none'");
    }
    context.writeAndFlush(response).addListener(ChannelFutureListener.CLOSE);
  }

  private static FullHttpResponse refusal(HttpResponseStatus status, String cause) {
    return answer(status, Assets.typeOf("txt"), (cause + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private static FullHttpResponse answer(HttpResponseStatus status, String type, byte[] body) {
    FullHttpResponse response =
        new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, Unpooled.wrappedBuffer(body));
    response
        .headers()
        .set(HttpHeaderNames.CONTENT_TYPE, type)
        .setInt(HttpHeaderNames.CONTENT_LENGTH, body.length)
        .set(HttpHeaderNames.CONNECTION, "close")
        .set(HttpHeaderNames.CACHE_CONTROL, "no-store")
        .set("x-content-type-options", "nosniff");
    return response;
  }
}
