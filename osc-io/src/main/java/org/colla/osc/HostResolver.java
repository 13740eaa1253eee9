package org.colla.osc;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** The system's directory of hosts. A host with several addresses keeps the one that it had. */
final class HostResolver implements Routes.Directory {
  /** How often a name is looked up: its host may appear, or come back with another address. */
  static final Duration AGAIN = Duration.ofSeconds(5);

  private static final String BYTE = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern NUMERIC = Pattern.compile(BYTE + "(\\." + BYTE + "){3}");

  private final Map<String, InetAddress> known = new ConcurrentHashMap<>();

  static boolean isIpv4(String host) {
    return NUMERIC.matcher(host).matches();
  }

  static boolean isName(String host) {
    return !isIpv4(host) && !host.contains(":");
  }

  @Override
  public InetAddress find(String host) throws UnknownHostException {
    List<InetAddress> all = List.of(InetAddress.getAllByName(host));
    return known.merge(host, all.get(0), (old, first) -> all.contains(old) ? old : first);
  }
}
