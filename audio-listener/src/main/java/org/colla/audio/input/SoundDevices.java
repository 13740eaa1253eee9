package org.colla.audio.input;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.TargetDataLine;

/** The audio inputs that Java Sound finds on this machine. */
public final class SoundDevices {
  private static final String DEFAULT = "default";
  private static final int[] SAMPLE_RATES = {48_000, 44_100, 96_000, 88_200, 32_000, 16_000};
  private static final int MOST_CHANNELS = 64;
  private static final int BUFFER_MILLIS = 500;

  private SoundDevices() {}

  public static List<String> names() {
    return inputs().stream().map(Mixer.Info::getName).toList();
  }

  private static List<Mixer.Info> inputs() {
    Line.Info capture = new Line.Info(TargetDataLine.class);
    return Stream.of(AudioSystem.getMixerInfo())
        .filter(info -> AudioSystem.getMixer(info).isLineSupported(capture))
        .toList();
  }

  /** Tries the fewest channels first, since some interfaces open only with all that they have. */
  static AudioStream open(String name, int channel) throws IOException {
    Mixer.Info device = named(name);
    String cause = "it offers no channel " + channel + " at a usual sample rate";
    for (int channels = channel; channels <= MOST_CHANNELS; channels++) {
      for (int rate : SAMPLE_RATES) {
        AudioFormat format = new AudioFormat(rate, 16, channels, true, false);
        try {
          TargetDataLine line = AudioSystem.getTargetDataLine(format, device);
          line.open(format, rate * BUFFER_MILLIS / 1000 * format.getFrameSize());
          return new DeviceStream(line, channel);
        } catch (IllegalArgumentException unsupported) {
          // The next format may suit it.
        } catch (LineUnavailableException e) {
          cause = "it can't be opened, and another program may be using it";
        }
      }
    }
    throw new IOException(cause);
  }

  private static Mixer.Info named(String name) throws IOException {
    List<Mixer.Info> all = inputs();
    List<Mixer.Info> found = all.stream().filter(info -> info.getName().equals(name)).toList();
    if (found.isEmpty()) {
      found = all.stream().filter(info -> lower(info.getName()).contains(lower(name))).toList();
    }
    if (name.equals(DEFAULT) && !all.isEmpty()) {
      return (found.isEmpty() ? all : found).get(0);
    }
    if (found.isEmpty()) {
      throw new IOException(
          "no file or audio input has that name; 'colla devices' lists the inputs,"
              + " and a JACK port is written jack:CLIENT:PORT");
    }
    if (found.size() > 1) {
      List<String> names = found.stream().map(Mixer.Info::getName).toList();
      throw new IOException("it could mean " + String.join(" or ", names));
    }
    return found.get(0);
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
