package org.colla.audio.input;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Writes what is heard as a WAV file of floats, on its own thread, since a disk may stall. */
public final class SoundRecorder implements SoundTap {
  private static final int RING_SECONDS = 20;
  private static final long POLL_NANOS = 100_000_000;
  private static final long CLOSING_MILLIS = 400;
  private static final int HEADER_BYTES = 44;

  /** The header says this until the file is closed, so that a crash leaves it readable. */
  private static final long UNKNOWN_SIZE = 0xffff_ffffL;

  private final Path recording;
  private final int sampleRate;
  private final Consumer<String> warnings;
  private final SampleRing ring;
  private final Thread writer = new Thread(this::write, "colla-audio-recorder");
  private volatile boolean closed;

  private SoundRecorder(Path recording, int sampleRate, Consumer<String> warnings) {
    this.recording = recording;
    this.sampleRate = sampleRate;
    this.warnings = warnings;
    ring = new SampleRing(RING_SECONDS * sampleRate);
  }

  /** Writes to {@code RECORDING.wav}, or if that exists to {@code RECORDING.2.wav} and so on. */
  public static SoundTap beside(Path recording, double sampleRate, Consumer<String> warnings) {
    SoundRecorder recorder = new SoundRecorder(recording, (int) Math.round(sampleRate), warnings);
    recorder.writer.setDaemon(true);
    recorder.writer.start();
    return recorder;
  }

  @Override
  public void hear(float[] block, int count) {
    ring.write(block, count);
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(writer);
    try {
      writer.join(CLOSING_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void write() {
    float[] block = new float[sampleRate];
    ByteBuffer bytes = ByteBuffer.allocate(4 * block.length).order(ByteOrder.LITTLE_ENDIAN);
    try (FileChannel file = create()) {
      writeAll(file, header(UNKNOWN_SIZE));
      while (!closed || ring.backlog() > 0) {
        LockSupport.parkNanos(closed ? 0 : POLL_NANOS);
        int count = ring.read(block);
        bytes.clear().asFloatBuffer().put(block, 0, count);
        writeAll(file, bytes.limit(4 * count));
        if (ring.takeOverrun()) {
          warnings.accept("the disk was too slow, and the kept sound has a gap");
        }
      }
      ByteBuffer header = header(file.size() - HEADER_BYTES);
      writeAll(file.position(0), header);
    } catch (IOException e) {
      warnings.accept("the sound is no longer kept beside " + recording + ": " + e.getMessage());
    }
  }

  private FileChannel create() throws IOException {
    for (int number = 1; ; number++) {
      String name = recording.getFileName() + (number == 1 ? "" : "." + number) + ".wav";
      try {
        return FileChannel.open(recording.resolveSibling(name), CREATE_NEW, WRITE);
      } catch (FileAlreadyExistsException taken) {
        // It holds an earlier stretch of this performance.
      }
    }
  }

  private ByteBuffer header(long soundBytes) {
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    header.put("RIFF".getBytes(US_ASCII));
    header.putInt((int) Math.min(UNKNOWN_SIZE, soundBytes + HEADER_BYTES - 8));
    header.put("WAVEfmt ".getBytes(US_ASCII)).putInt(16);
    header.putShort((short) WavFile.FLOATS).putShort((short) 1);
    header.putInt(sampleRate).putInt(sampleRate * Float.BYTES);
    header.putShort((short) Float.BYTES).putShort((short) Float.SIZE);
    header.put("data".getBytes(US_ASCII)).putInt((int) Math.min(UNKNOWN_SIZE, soundBytes));
    return header.flip();
  }

  private static void writeAll(FileChannel file, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes);
    }
  }
}
