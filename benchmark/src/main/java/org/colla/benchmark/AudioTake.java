package org.colla.benchmark;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.colla.audio.AudioConstants;
import org.colla.audio.AudioFollower;
import org.colla.audio.Onset;

/** A recorded performance with its sound, which is in {@code PIECE.NAME.wav}, mixed to mono. */
final class AudioTake {
  final RecordedPerformance performance;
  private final float[] samples;
  private final double rate;

  private AudioTake(RecordedPerformance performance, Path file) throws IOException {
    this.performance = performance;
    try (AudioInputStream stored = AudioSystem.getAudioInputStream(file.toFile());
        AudioInputStream floats =
            AudioSystem.getAudioInputStream(AudioFormat.Encoding.PCM_FLOAT, stored)) {
      AudioFormat format = floats.getFormat();
      ByteBuffer bytes =
          ByteBuffer.wrap(floats.readAllBytes())
              .order(format.isBigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      int channels = format.getChannels();
      rate = format.getSampleRate();
      samples = new float[bytes.remaining() / format.getFrameSize()];
      for (int i = 0; i < samples.length * channels; i++) {
        samples[i / channels] += bytes.getFloat() / channels;
      }
    } catch (UnsupportedAudioFileException e) {
      throw new IOException(file + " is not a plain WAV file", e);
    }
  }

  static List<AudioTake> allIn(Path folder) throws IOException {
    List<AudioTake> takes = new ArrayList<>();
    for (RecordedPerformance performance : RecordedPerformance.allIn(folder)) {
      takes.add(new AudioTake(performance, folder.resolve(performance.name() + ".wav")));
    }
    return takes;
  }

  double seconds() {
    return samples.length / rate;
  }

  List<Onset> follow(AudioConstants constants) {
    List<Onset> onsets = new ArrayList<>();
    new AudioFollower(performance.score(), rate, onsets::add, constants)
        .hear(samples, 0, samples.length);
    return onsets;
  }

  /** For each true onset, the seconds until its event was first reported or passed over. */
  double[] delays(AudioConstants constants) {
    double[] reached = new double[performance.score().size() + 1];
    int furthest = 0;
    for (Onset onset : follow(constants)) {
      while (furthest < onset.event()) {
        reached[++furthest] = onset.date().value();
      }
    }
    int last = furthest;
    return performance.truth().entrySet().stream()
        .mapToDouble(
            truth ->
                truth.getKey() > last
                    ? Double.POSITIVE_INFINITY
                    : reached[truth.getKey()] - truth.getValue())
        .toArray();
  }
}
