package org.colla.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** Five notes, as a score that sends {@code /cue K} at each, and as synthesised sound. */
final class Melody {
  static final int RATE = 48_000;
  static final int[] PITCHES = {60, 62, 65, 67, 71};
  static final double LEAD_IN = 0.5;
  static final double NOTE_LENGTH = 0.5;

  private Melody() {}

  static String score() {
    StringBuilder text = new StringBuilder("BPM 120\n");
    for (int i = 0; i < PITCHES.length; i++) {
      text.append("NOTE %d 1\n  cue %d\n".formatted(PITCHES[i], i + 1));
    }
    return text.toString();
  }

  static Path writeScore(Path folder) throws IOException {
    return Files.writeString(folder.resolve("melody.asco"), score());
  }

  /** The whole melody. */
  static Path writeSound(Path folder) throws IOException {
    return writeSound(folder.resolve("take.wav"), PITCHES);
  }

  /** These notes between two rests, over a faint noise, as a mono WAV file. Pitch 0 is a rest. */
  static Path writeSound(Path file, int... pitches) throws IOException {
    int frames = (int) ((2 * LEAD_IN + pitches.length * NOTE_LENGTH) * RATE);
    ByteBuffer bytes = ByteBuffer.allocate(2 * frames);
    Random random = new Random(1);
    for (int i = 0; i < frames; i++) {
      double time = (double) i / RATE - LEAD_IN;
      int note = (int) Math.floor(time / NOTE_LENGTH);
      boolean sounds = note >= 0 && note < pitches.length && pitches[note] > 0;
      double sample = sounds ? tone(pitches[note], time - note * NOTE_LENGTH) : 0;
      bytes.putShort((short) (Short.MAX_VALUE * (sample + 2e-4 * random.nextGaussian())));
    }
    AudioFormat format = new AudioFormat(RATE, 16, 1, true, true);
    try (AudioInputStream sound =
        new AudioInputStream(new ByteArrayInputStream(bytes.array()), format, frames)) {
      AudioSystem.write(sound, AudioFileFormat.Type.WAVE, file.toFile());
    }
    return file;
  }

  private static double tone(int pitch, double time) {
    double hertz = 440 * Math.pow(2, (pitch - 69) / 12.0);
    double sum = 0;
    for (int partial = 1; partial <= 5; partial++) {
      sum += Math.sin(2 * Math.PI * partial * hertz * time) / partial;
    }
    return 0.2 * sum * Math.min(1, Math.min(time, NOTE_LENGTH - time) / 0.01);
  }
}
