package org.colla.monitor;

import io.netty.util.NetUtil;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Who may come in, and as what. */
final class AccessControl {
  enum Role {
    WATCHER,
    GUEST,
    CONDUCTOR;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  final String conductor = token();
  final String guest = token();
  private final String bound;

  /** {@code bound} is the name or the address that the user asked to listen on. */
  AccessControl(String bound) {
    this.bound = bound;
  }

  Role roleOf(String token) {
    return same(token, conductor) ? Role.CONDUCTOR : same(token, guest) ? Role.GUEST : Role.WATCHER;
  }

  /**
   * Keeps other sites out. One could point a name of its own at this machine, so a host must be an
   * address or a name that we know; and a browser that names an origin must name this very page.
   */
  boolean admits(@Nullable String host, @Nullable String origin) {
    if (host == null) {
      return false;
    }
    String name = host.replaceFirst(":\\d{1,5}$", "");
    boolean known =
        NetUtil.isValidIpV4Address(name)
            || (name.matches("\\[[0-9a-fA-F:.]+]") && NetUtil.isValidIpV6Address(name))
            || name.equalsIgnoreCase("localhost")
            || name.equalsIgnoreCase(bound);
    return known && (origin == null || origin.equalsIgnoreCase("http://" + host));
  }

  /** In constant time. */
  private static boolean same(String given, String token) {
    return MessageDigest.isEqual(
        given.getBytes(StandardCharsets.UTF_8), token.getBytes(StandardCharsets.UTF_8));
  }

  private static String token() {
    byte[] bytes = new byte[15];
    new SecureRandom().nextBytes(bytes);
    return Base64.getUrlEncoder().encodeToString(bytes);
  }
}
