package org.colla.cli.io;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.colla.osc.Admission;
import org.colla.osc.Endpoint;
import org.colla.osc.Framing;

/** Reads the hosts and ports of flags. */
public final class Hosts {
  private static final Pattern HOST_AND_PORT =
      Pattern.compile("(\\[[^\\]]+\\]|[^:\\s]+):(\\d{1,5})");

  private static final Pattern URL = Pattern.compile("(?:osc\\.)?(\\w+)://(.*?)/?");

  static {
    // Java would cache a host's address for 30 s, but a host that comes back may have a new one.
    System.getProperties().putIfAbsent("sun.net.inetaddr.ttl", "2");
  }

  private Hosts() {}

  /**
   * Reads {@code HOST:PORT}, which may follow {@code tcp://} or {@code slip://}, or a liblo URL.
   */
  public static Endpoint endpoint(String flag, String word) {
    Matcher url = URL.matcher(word);
    if (!url.matches()) {
      return new Endpoint(target(flag, word), null);
    }
    Framing framing =
        switch (url.group(1)) {
          case "udp" -> null;
          case "tcp" -> Framing.LENGTH;
          case "slip" -> Framing.SLIP;
          default ->
              throw Failure.wrongCall(
                  flag + " knows udp://, tcp:// and slip://, not " + url.group(1) + "://");
        };
    return new Endpoint(target(flag, url.group(2)), framing);
  }

  public static Admission admission(String flag, List<String> words) {
    try {
      return Admission.of(words);
    } catch (UnknownHostException e) {
      throw Failure.environment(flag + ": no host is named \"" + e.getMessage() + "\"");
    } catch (IllegalArgumentException e) {
      String wanted = " takes an address, a name or a range such as 192.168.1.0/24, not '";
      throw Failure.wrongCall(flag + wanted + e.getMessage() + "'");
    }
  }

  /** Reads {@code HOST:PORT}, where an IPv6 address stands in brackets. */
  public static InetSocketAddress target(String flag, String word) {
    Matcher parts = HOST_AND_PORT.matcher(word);
    if (!parts.matches()) {
      String wanted = " takes HOST:PORT, as in 127.0.0.1:9001, not '";
      throw Failure.wrongCall(flag + wanted + word + "'");
    }
    int port = port(flag, Integer.parseInt(parts.group(2)), 1);
    return new InetSocketAddress(host(flag, parts.group(1)), port);
  }

  public static int port(String flag, int port, int lowest) {
    if (port < lowest || port > 65_535) {
      throw Failure.wrongCall(flag + ": a port lies from 1 to 65535, not " + port);
    }
    return port;
  }

  public static InetAddress host(String flag, String name) {
    try {
      return InetAddress.getByName(name);
    } catch (UnknownHostException e) {
      throw Failure.environment(flag + ": no host is named \"" + name + "\"");
    }
  }
}
