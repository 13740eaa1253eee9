package org.colla.fuzzing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.colla.listener.importing.Import;
import org.colla.listener.importing.MidiPerformance;
import org.colla.listener.importing.Unreadable;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.osc.Packets;
import org.colla.preset.Preset;
import org.colla.runtime.Program;
import org.colla.synthdef.SynthDef;
import org.colla.text.Disk;
import org.colla.text.Finding;
import org.colla.text.Source;
import org.colla.time.Seconds;
import org.colla.trace.InputTrace;
import org.colla.value.Fault;

/** Each reader of outside bytes, and what must hold whatever it is given. */
enum Reader {
  SCORE,
  TRACE,
  OSC,
  /** OSC in a stream, in either framing. */
  TCP,
  SYNTHDEF,
  PRESET,
  MUSICXML,
  /** Well-formed MusicXML, of which few survive a change of their bytes. */
  NOTATION,
  MXL,
  MIDI;

  static Reader called(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  /** Whatever this throws is a finding. */
  void read(byte[] bytes) throws IOException {
    switch (this) {
      case SCORE -> score(bytes).findings().forEach(Finding::render);
      case TRACE -> trace(bytes);
      case OSC -> recordable(Packets.decode(ByteBuffer.wrap(bytes)));
      case TCP -> recordable(Packets.decodeStream(bytes));
      case SYNTHDEF -> synthDefs(bytes);
      case PRESET -> preset(bytes);
      case MUSICXML, MXL, MIDI -> imported(bytes);
      case NOTATION -> imported(Notation.engrave(bytes));
    }
  }

  /** What follows a form feed is a second file, {@code part.asco}. */
  private static Program.Reading score(byte[] bytes) throws IOException {
    int feed = new String(bytes, StandardCharsets.ISO_8859_1).indexOf('\f');
    Path score = Path.of("piece.asco");
    return Program.read(
        score,
        new Disk() {
          @Override
          public byte[] read(Path file) throws IOException {
            if (file.equals(score)) {
              return feed < 0 ? bytes : Arrays.copyOf(bytes, feed);
            }
            if (file.endsWith("part.asco")) {
              return Arrays.copyOfRange(bytes, feed + 1, bytes.length);
            }
            throw new NoSuchFileException(file.toString());
          }

          @Override
          public List<String> list(Path folder) {
            return List.of("part.asco", "piece.asco");
          }
        });
  }

  private static void trace(byte[] bytes) {
    InputTrace trace = InputTrace.read(Source.decode("take.in", bytes));
    trace.findings().forEach(Finding::render);
    recordable(trace.inputs().stream().map(Input::message).toList());
  }

  /** What came in can be written to a recording, and is read back the same. */
  private static void recordable(List<Message> messages) {
    StringBuilder text = new StringBuilder();
    messages.forEach(message -> InputTrace.append(text, new Input(Seconds.ZERO, message)));
    byte[] saved = text.toString().getBytes(StandardCharsets.UTF_8);
    InputTrace again = InputTrace.read(Source.decode("take.in", saved));
    require(
        again.inputs().stream().map(Input::message).toList().equals(messages),
        () -> "this recording is not read back as it was written:\n" + text);
  }

  /** The SynthDef that a server is given must be as valid as the one that was read. */
  private static void synthDefs(byte[] bytes) throws IOException {
    List<SynthDef> defs;
    try {
      defs = SynthDef.read(bytes);
    } catch (IOException refused) {
      require(refused.getMessage() != null, () -> "a refusal gives no cause");
      return;
    }
    for (SynthDef def : defs) {
      require(
          SynthDef.read(def.bytes()).get(0).name().equals(def.name()),
          () -> def.name() + " is sent under another name");
    }
  }

  private static void preset(byte[] bytes) {
    Preset preset;
    try {
      preset = Preset.read(Source.decode("preset.json", bytes).text());
    } catch (Fault refused) {
      return;
    }
    require(Preset.read(preset.text()).equals(preset), () -> "changed by saving:\n" + preset);
  }

  /** {@code check} must find nothing wrong in what {@code import} writes. */
  private static void imported(byte[] bytes) throws IOException {
    String text;
    try {
      if (MidiPerformance.isMidi(bytes)) {
        MidiPerformance.read("piece", bytes);
      }
      Import music = Import.read("piece", bytes);
      text = music.score(Set.of(music.likelySoloist()), /* accompanied= */ true);
    } catch (Unreadable refused) {
      return;
    }
    List<Finding> findings = score(text.getBytes(StandardCharsets.UTF_8)).findings();
    require(findings.isEmpty(), () -> findings.get(0).render());
  }

  private static void require(boolean holds, Supplier<String> finding) {
    if (!holds) {
      throw new AssertionError(finding.get());
    }
  }
}
