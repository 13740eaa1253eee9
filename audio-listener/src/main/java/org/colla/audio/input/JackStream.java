package org.colla.audio.input;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jaudiolibs.jnajack.Jack;
import org.jaudiolibs.jnajack.JackClient;
import org.jaudiolibs.jnajack.JackException;
import org.jaudiolibs.jnajack.JackOptions;
import org.jaudiolibs.jnajack.JackPort;
import org.jaudiolibs.jnajack.JackPortFlags;
import org.jaudiolibs.jnajack.JackPortType;
import org.jaudiolibs.jnajack.JackStatus;

/** The JACK port {@code colla:in}. No other class uses JACK, so it is loaded only if asked for. */
final class JackStream implements AudioStream {
  /** The library would log a stack trace for each failure that it also throws. */
  private static final Logger LIBRARY_LOG = Logger.getLogger("org.jaudiolibs.jnajack");

  private static final int RING_SECONDS = 2;

  private final JackClient client;
  private final JackPort port;
  private final int sampleRate;
  private final SampleRing ring;
  private final float[] captured = new float[256];
  private final boolean wasConnected;
  private volatile boolean serverIsGone;
  private long sinceCheck;

  static AudioStream open(String source) throws IOException {
    LIBRARY_LOG.setLevel(Level.OFF);
    Jack jack;
    try {
      jack = Jack.getInstance();
    } catch (JackException | LinkageError e) {
      throw new IOException("JACK's library is not installed", e);
    }
    silenceNativeLibrary();
    JackClient client;
    try {
      client =
          jack.openClient(
              "colla", EnumSet.of(JackOptions.JackNoStartServer), EnumSet.noneOf(JackStatus.class));
    } catch (JackException e) {
      throw new IOException("no JACK server is running", e);
    }
    try {
      return new JackStream(jack, client, source);
    } catch (JackException e) {
      client.close();
      throw new IOException("JACK refuses the connection", e);
    } catch (IOException e) {
      client.close();
      throw e;
    }
  }

  /**
   * While a server is away, libjack would print five lines at each try to reach it. Its messages go
   * to {@code strlen} instead, which does nothing with them, and unlike Java code is safe on any
   * thread at any time.
   */
  private static void silenceNativeLibrary() {
    try {
      Function ignore = Function.getFunction(Platform.C_LIBRARY_NAME, "strlen");
      NativeLibrary.getInstance("jack")
          .getFunction("jack_set_error_function")
          .invokeVoid(new Object[] {ignore});
    } catch (UnsatisfiedLinkError e) {
      // Where the library has another name, its messages stay.
    }
  }

  private JackStream(Jack jack, JackClient client, String source)
      throws JackException, IOException {
    this.client = client;
    sampleRate = client.getSampleRate();
    AudioFormatException.checkLayout(sampleRate, 1, 1);
    wasConnected = !source.isEmpty();
    EnumSet<JackPortFlags> output = EnumSet.of(JackPortFlags.JackPortIsOutput);
    List<String> sources = List.of(jack.getPorts(client, null, JackPortType.AUDIO, output));
    if (wasConnected && !sources.contains(source)) {
      throw new IOException(
          "JACK has no such port; it has "
              + (sources.isEmpty() ? "none" : String.join(", ", sources)));
    }
    ring = new SampleRing(RING_SECONDS * sampleRate);
    port = client.registerPort("in", JackPortType.AUDIO, JackPortFlags.JackPortIsInput);
    client.setProcessCallback((ignored, frames) -> capture(frames));
    client.onShutdown(ignored -> serverIsGone = true);
    client.activate();
    if (wasConnected) {
      jack.connect(client, source, port.getName());
    }
  }

  /** Runs on JACK's thread, which every other client waits for, so it only copies. */
  private boolean capture(int frames) {
    for (int from = 0; from < frames; from += captured.length) {
      int count = Math.min(captured.length, frames - from);
      port.getFloatBuffer().get(from, captured, 0, count);
      ring.write(captured, count);
    }
    return true;
  }

  @Override
  public double sampleRate() {
    return sampleRate;
  }

  @Override
  public int read(float[] block) throws IOException {
    if (serverIsGone) {
      throw new IOException("the JACK server has stopped");
    }
    if (wasConnected && sinceCheck > sampleRate / 2) {
      sinceCheck = 0;
      checkConnection();
    }
    int count = ring.read(block);
    sinceCheck += count;
    return count;
  }

  private void checkConnection() throws IOException {
    try {
      if (port.getConnections().length == 0) {
        throw new IOException("the port was disconnected");
      }
    } catch (JackException e) {
      throw new IOException("JACK does not answer", e);
    }
  }

  @Override
  public long backlog() {
    return ring.backlog();
  }

  @Override
  public boolean takeOverrun() {
    return ring.takeOverrun();
  }

  @Override
  public void close() {
    client.close();
  }
}
