package org.colla.fuzzing;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.colla.message.Atom;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.osc.Framing;
import org.colla.osc.Packets;
import org.colla.protocol.ControlCommand;
import org.colla.synthdef.SynthDef;
import org.colla.text.Source;
import org.colla.time.Seconds;
import org.colla.trace.InputTrace;

/** Valid files for a reader to start from, made from the project's own. */
final class Seeds {
  static final Path ROOT = Path.of(System.getProperty("colla.root", ".."));

  private static final String GOLDEN = "cli/src/test/resources/golden";

  /** A tempo, a metre, a name and a system message; then two notes, and a drum. */
  private static final String MIDI_TRACKS =
      "4d54726b0000001d 00ff510307a120 00ff580403021808 00ff03044f626f65 00f0037e7ff7"
          + "4d54726b0000001a 00c105 00913c50 603c00 004050 8140814000 00992464 00ff2f00";

  private Seeds() {}

  static List<byte[]> of(Reader reader) throws IOException {
    return switch (reader) {
      case SCORE -> scores();
      case TRACE -> traces();
      case OSC -> packets();
      case TCP -> streams();
      case SYNTHDEF -> synthDefs();
      case PRESET -> saved(passages("(?s)```json\n(\\{ \"version.*?)```", files("docs", ".md")));
      case MUSICXML -> musicXml();
      case NOTATION -> choices();
      case MXL -> List.of(archive(0), archive(9));
      case MIDI ->
          List.of(
              hex("4d54686400000006 0001 0002 0060" + MIDI_TRACKS),
              hex("4d54686400000006 0001 0002 e728" + MIDI_TRACKS),
              hex(
                  "5249464600000000524d49446461746100000000 4d54686400000006000100020180"
                      + MIDI_TRACKS));
    };
  }

  private static List<byte[]> scores() throws IOException {
    List<String> texts = new ArrayList<>(passages("(?s)```asco\n(.*?)```", files("docs", ".md")));
    List<byte[]> examples = files("sequencer-core/src/test/resources/org/colla/syntax", ".txt");
    texts.addAll(passages("(?s)\n== [^\n]*\n(.*?\n)--\n", examples));
    texts.add("@insert \"part.asco\"\n@swell(1)\n\f@macro_def @swell($x) { lamp $x “é” }\n");
    List<byte[]> seeds = saved(texts);
    seeds.addAll(files(GOLDEN, ".asco"));
    seeds.addAll(files("scores", ".asco"));
    return seeds;
  }

  private static List<byte[]> traces() throws IOException {
    Message texts = ControlCommand.RELOAD.message(new Atom.Text("é.asco"), new Atom.Text("\"\n\1"));
    StringBuilder recording =
        new StringBuilder(InputTrace.header("à deux.asco", 7, List.of("--delta", "1ms")));
    recording.append(InputTrace.listeningHeader("ab12", 2)).append(InputTrace.firstTextLine(texts));
    InputTrace.append(recording, new Input(Seconds.ZERO, texts));
    List<byte[]> seeds = saved(List.of(recording.toString()));
    seeds.addAll(files(GOLDEN, ".in"));
    return seeds;
  }

  /** One for each address and count of arguments in the traces. */
  private static List<byte[]> packets() throws IOException {
    Map<String, byte[]> packets = new TreeMap<>();
    for (byte[] trace : files(GOLDEN, ".in")) {
      for (Input input : InputTrace.read(Source.decode("", trace)).inputs()) {
        Message message = input.message();
        packets.computeIfAbsent(
            message.address() + message.atoms().size(),
            key -> Packets.encode(message, /* bundled= */ packets.size() % 2 == 0));
      }
    }
    return List.copyOf(packets.values());
  }

  /** Each packet with the next, in each framing. */
  private static List<byte[]> streams() throws IOException {
    List<byte[]> packets = packets();
    List<byte[]> seeds = new ArrayList<>();
    for (Framing framing : Framing.values()) {
      for (int i = 0; i + 2 <= packets.size(); i++) {
        seeds.add(Packets.stream(framing, packets.subList(i, i + 2)));
      }
    }
    return seeds;
  }

  private static List<byte[]> synthDefs() throws IOException {
    List<byte[]> seeds = files("synth-rack/src/test/resources", ".scsyndef");
    SynthDef.builtIn().forEach(def -> seeds.add(def.bytes()));
    return seeds;
  }

  private static List<byte[]> musicXml() throws IOException {
    String duet = new String(duet(), UTF_8);
    String byBars =
        "<!DOCTYPE a [<!ATTLIST note dynamics CDATA '9'>]><score-timewise><measure><part id='1'>"
            + "<note><unpitched/><duration>1</duration></note></part></measure></score-timewise>";
    List<byte[]> seeds = saved(List.of(byBars, duet.replace("UTF-8", "ISO-8859-1")));
    choices().forEach(choices -> seeds.add(Notation.engrave(choices)));
    return seeds;
  }

  private static List<byte[]> choices() {
    Random random = new Random(1);
    List<byte[]> seeds = new ArrayList<>();
    for (int length = 4; length < 60; length += 2) {
      byte[] choices = new byte[length];
      random.nextBytes(choices);
      seeds.add(choices);
    }
    return seeds;
  }

  private static byte[] archive(int compression) throws IOException {
    String container =
        "<container><rootfiles><rootfile full-path='d.xml'/></rootfiles></container>";
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(compression);
      for (String name : List.of("META-INF/container.xml", "d.xml")) {
        ZipEntry entry = new ZipEntry(name);
        entry.setTime(1_000_000_000_000L);
        zip.putNextEntry(entry);
        zip.write(name.equals("d.xml") ? duet() : container.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] duet() throws IOException {
    return Files.readAllBytes(ROOT.resolve("cli/src/test/resources/duet.musicxml"));
  }

  /** All in UTF-8, and the last in other encodings too. */
  private static List<byte[]> saved(List<String> texts) {
    List<byte[]> seeds = new ArrayList<>();
    texts.forEach(text -> seeds.add(text.getBytes(UTF_8)));
    for (Charset other : List.of(UTF_16, Charset.forName("windows-1252"))) {
      seeds.add(texts.get(texts.size() - 1).replace("\n", "\r\n").getBytes(other));
    }
    return seeds;
  }

  /** The first group of each match. */
  static List<String> passages(String pattern, List<byte[]> files) {
    return files.stream()
        .flatMap(file -> Pattern.compile(pattern).matcher(new String(file, UTF_8)).results())
        .map(match -> match.group(1))
        .toList();
  }

  static List<byte[]> files(String folder, String ending) throws IOException {
    List<byte[]> contents = new ArrayList<>();
    try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
      for (Path file : files.filter(each -> each.toString().endsWith(ending)).sorted().toList()) {
        contents.add(Files.readAllBytes(file));
      }
    }
    return contents;
  }

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }
}
