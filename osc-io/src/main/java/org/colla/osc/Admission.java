package org.colla.osc;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.colla.osc.net.HostResolver;
import org.colla.osc.net.Threads;

/** The list of hosts whose messages colla accepts. */
public final class Admission {
  public static final Admission ANYONE = new Admission(List.of());

  private static final Pattern RANGE = Pattern.compile("([^/\\s]+)(?:/(\\d{1,3}))?");
  private static final Pattern DOTTED = Pattern.compile("[\\d.]+");

  private final List<Entry> entries;

  private Admission(List<Entry> entries) {
    this.entries = entries;
  }

  /**
   * Reads addresses, names, and ranges such as {@code 192.168.1.0/24}. With none, anyone is obeyed.
   *
   * @throws IllegalArgumentException for a word that is none of these, which is its message
   * @throws UnknownHostException for a name that no host has, which is its message
   */
  public static Admission of(List<String> words) throws UnknownHostException {
    List<Entry> entries = new ArrayList<>();
    for (String word : words) {
      entries.add(read(word));
    }
    return new Admission(List.copyOf(entries));
  }

  boolean admits(InetAddress sender) {
    if (entries.isEmpty()) {
      return true;
    }
    byte[] address = sender.getAddress();
    for (int index = 0; index < entries.size(); index++) {
      if (entries.get(index).covers(address)) {
        return true;
      }
    }
    return false;
  }

  boolean hasNames() {
    return entries.stream().anyMatch(entry -> HostResolver.isName(entry.host));
  }

  /** Looks the names up again and again, until its thread is interrupted. */
  void followNames() {
    while (Threads.sleep(HostResolver.INTERVAL)) {
      for (Entry entry : entries) {
        try {
          entry.lookUp();
        } catch (UnknownHostException ignored) {
          // The last addresses stay, so that losing the name server does not shut the listener out.
        }
      }
    }
  }

  private static Entry read(String word) throws UnknownHostException {
    Matcher range = RANGE.matcher(word);
    if (!range.matches()) {
      throw new IllegalArgumentException(word);
    }
    String host = range.group(1);
    boolean ranged = range.group(2) != null;
    // Java would take 192.168.1 for 192.168.0.1.
    if (HostResolver.isName(host) && (ranged || DOTTED.matcher(host).matches())) {
      throw new IllegalArgumentException(word);
    }
    // In brackets, a faulty IPv6 address is refused without asking a name server.
    String safe = host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
    Entry entry = new Entry(safe, ranged ? Integer.parseInt(range.group(2)) : Integer.MAX_VALUE);
    try {
      entry.lookUp();
    } catch (UnknownHostException e) {
      if (!HostResolver.isName(host)) {
        throw new IllegalArgumentException(word, e);
      }
      throw new UnknownHostException(host);
    }
    if (ranged && entry.bits > 8 * entry.addresses.get(0).length) {
      throw new IllegalArgumentException(word);
    }
    return entry;
  }

  /** Covers every address whose first {@code bits} bits are those of an address of the host. */
  private static final class Entry {
    final String host;
    final int bits;
    volatile List<byte[]> addresses = List.of();

    Entry(String host, int bits) {
      this.host = host;
      this.bits = bits;
    }

    void lookUp() throws UnknownHostException {
      addresses = Stream.of(InetAddress.getAllByName(host)).map(InetAddress::getAddress).toList();
    }

    boolean covers(byte[] sender) {
      for (byte[] address : addresses) {
        if (address.length == sender.length && sharedBits(address, sender) >= bits) {
          return true;
        }
      }
      return false;
    }

    private static int sharedBits(byte[] one, byte[] other) {
      int at = Arrays.mismatch(one, other);
      return at < 0
          ? Integer.MAX_VALUE
          : 8 * at + Integer.numberOfLeadingZeros((one[at] ^ other[at]) & 0xff) - 24;
    }
  }
}
