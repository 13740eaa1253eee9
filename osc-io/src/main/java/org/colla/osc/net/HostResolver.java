package org.colla.osc.net;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Looks up host names. A host with several addresses keeps the one that it had. */
public final class HostResolver {
  /** How often a name is looked up: its host may appear, or come back with another address. */
  public static final Duration INTERVAL = Duration.ofSeconds(5);

  private static final String BYTE = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern NUMERIC = Pattern.compile(BYTE + "(\\." + BYTE + "){3}");

  private final Map<String, InetAddress> known = new ConcurrentHashMap<>();

  /** As the user writes it: {@code HOST:PORT}. */
  public static String name(InetSocketAddress address) {
    String host = address.getHostString();
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
  }

  public static boolean isIpv4(String host) {
    return NUMERIC.matcher(host).matches();
  }

  public static boolean isName(String host) {
    return !isIpv4(host) && !host.contains(":");
  }

  public InetAddress find(String host) throws UnknownHostException {
    List<InetAddress> all = List.of(InetAddress.getAllByName(host));
    return known.merge(host, all.get(0), (old, first) -> all.contains(old) ? old : first);
  }
}
