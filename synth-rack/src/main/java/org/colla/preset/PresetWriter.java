package org.colla.preset;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import org.colla.value.Value;
import org.colla.value.Values;

/** Writes a preset as JSON, with the same bytes on every system. */
final class PresetWriter {
  static final JsonFactory JSON = new JsonFactory();
  static final int VERSION = 1;

  private PresetWriter() {}

  static String write(Preset preset) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = JSON.createGenerator(text)) {
      out.setPrettyPrinter(
          new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
      out.writeStartObject();
      out.writeNumberField("version", VERSION);
      out.writeStringField("of", preset.of());
      out.writeArrayFieldStart("groups");
      for (Preset.Group group : preset.groups()) {
        write(group, out);
      }
      out.writeEndArray();
      out.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private static void write(Preset.Group group, JsonGenerator out) throws IOException {
    out.writeStartObject();
    out.writeStringField("name", group.name());
    out.writeNumberField("channels", group.channels());
    out.writeNumberField("speakers", group.speakers());
    out.writeNumberField("volume", group.volume());
    out.writeArrayFieldStart("tracks");
    for (Preset.Track track : group.tracks()) {
      write(track, out);
    }
    out.writeEndArray();
    out.writeEndObject();
  }

  private static void write(Preset.Track track, JsonGenerator out) throws IOException {
    out.writeStartObject();
    out.writeStringField("name", track.name());
    out.writeNumberField("fade_in", track.fadeIn());
    out.writeNumberField("fade_out", track.fadeOut());
    out.writeNumberField("volume", track.volume());
    out.writeObjectFieldStart("sends");
    for (Map.Entry<String, Double> send : track.sends().entrySet()) {
      out.writeNumberField(send.getKey(), send.getValue());
    }
    out.writeEndObject();
    out.writeArrayFieldStart("chain");
    for (Preset.Link link : track.chain()) {
      write(link, out);
    }
    out.writeEndArray();
    out.writeEndObject();
  }

  private static void write(Preset.Link link, JsonGenerator out) throws IOException {
    out.writeStartObject();
    out.writeStringField("name", link.name());
    out.writeBooleanField("bypassed", link.bypassed());
    out.writeObjectFieldStart("values");
    for (Map.Entry<String, Value> value : link.values().entrySet()) {
      if (Values.isText(value.getValue())) {
        out.writeStringField(value.getKey(), Values.text(value.getValue()));
      } else {
        out.writeNumberField(value.getKey(), Values.real(value.getValue()));
      }
    }
    out.writeEndObject();
    out.writeEndObject();
  }
}
