package org.colla.audio.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where live sound comes from. A channel counts from 1, or is {@code ALL_CHANNELS}. */
public sealed interface AudioSource {
  AudioStream open() throws IOException;

  /** Whether this sounds by itself and never ends, so that it is opened again if it is lost. */
  default boolean isDevice() {
    return this instanceof Device || this instanceof JackOutput;
  }

  default boolean isRegularFile() {
    return this instanceof SoundFile file && Files.isRegularFile(file.path());
  }

  /** A sound file, or a named pipe. */
  record SoundFile(Path path, int channel) implements AudioSource {
    @Override
    public AudioStream open() throws IOException {
      return AudioFiles.open(Files.newInputStream(path), channel);
    }
  }

  /** A sound file's bytes on standard input. */
  record StandardInput(int channel) implements AudioSource {
    @Override
    public AudioStream open() throws IOException {
      return AudioFiles.open(System.in, channel);
    }
  }

  /** An input of Java Sound, by its name or a part of it. Its first channel stands for all. */
  record Device(String name, int channel) implements AudioSource {
    @Override
    public AudioStream open() throws IOException {
      return SoundDevices.open(name, Math.max(1, channel));
    }
  }

  /** A JACK port to listen to. If it is empty, the user connects colla's own port. */
  record JackOutput(String port) implements AudioSource {
    @Override
    public AudioStream open() throws IOException {
      return JackStream.open(port);
    }
  }
}
