package org.colla.preset;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.colla.text.Finding;
import org.colla.text.Source;
import org.colla.text.Typography;
import org.colla.value.Fault;
import org.colla.value.Value;

/** Reads a preset from JSON, and ignores unknown fields. */
final class PresetReader {
  /** A JSON value, with its name and line for error messages. */
  private record Node(
      String name, int line, JsonToken kind, String text, Map<String, Node> children) {
    Node get(String field) {
      Node child = must(JsonToken.START_OBJECT, "an object").children.get(field);
      if (child == null) {
        throw new Fault("line " + line + ": \"" + field + "\" is missing");
      }
      return child;
    }

    String string() {
      return must(JsonToken.VALUE_STRING, "a string").text;
    }

    double number() {
      double value = kind.isNumeric() ? Double.parseDouble(text) : Double.NaN;
      if (!Double.isFinite(value)) {
        throw wrong("a number");
      }
      return value;
    }

    Value value() {
      return kind == JsonToken.VALUE_STRING ? Value.of(text) : Value.of(number());
    }

    boolean truth() {
      if (!kind.isBoolean()) {
        throw wrong("true or false");
      }
      return kind == JsonToken.VALUE_TRUE;
    }

    <T> List<T> list(Function<Node, T> item) {
      return must(JsonToken.START_ARRAY, "a list").children.values().stream().map(item).toList();
    }

    <T> Map<String, T> map(Function<Node, T> value) {
      Map<String, T> map = new LinkedHashMap<>();
      must(JsonToken.START_OBJECT, "an object")
          .children
          .forEach((key, child) -> map.put(key, value.apply(child)));
      return map;
    }

    private Node must(JsonToken wanted, String words) {
      if (kind != wanted) {
        throw wrong(words);
      }
      return this;
    }

    private Fault wrong(String wanted) {
      return new Fault("line " + line + ": " + name + " should be " + wanted);
    }
  }

  /** This is enough for some thousands of tracks. */
  private static final int MOST_VALUES = 500_000;

  private static final int DEEPEST = 64;

  private final JsonParser in;
  private int values;

  private PresetReader(JsonParser in) {
    this.in = in;
  }

  static Preset read(String text) {
    Optional<Finding> notText = new Source("", text).notPlainText();
    if (notText.isPresent()) {
      throw new Fault(notText.get().cause());
    }
    Node root = parse(Typography.plain(text));
    double version = root.get("version").number();
    if (version != PresetWriter.VERSION) {
      throw new Fault(
          "its version is " + root.get("version").text + ", and this colla reads version 1");
    }
    Preset preset =
        new Preset(root.get("of").string(), root.get("groups").list(PresetReader::group));
    boolean one = preset.groups().size() == 1;
    boolean whole =
        switch (preset.of()) {
          case "track" -> one && preset.groups().get(0).tracks().size() == 1;
          case "group" -> one;
          case "rack" -> true;
          default -> throw root.get("of").wrong("\"track\", \"group\" or \"rack\"");
        };
    if (!whole) {
      throw new Fault("it should hold exactly one " + preset.of());
    }
    return preset;
  }

  private static Preset.Group group(Node group) {
    return new Preset.Group(
        group.get("name").string(),
        (int) group.get("channels").number(),
        (int) group.get("speakers").number(),
        group.get("volume").number(),
        group.get("tracks").list(PresetReader::track));
  }

  private static Preset.Track track(Node track) {
    return new Preset.Track(
        track.get("name").string(),
        track.get("fade_in").number(),
        track.get("fade_out").number(),
        track.get("volume").number(),
        track.get("sends").map(Node::number),
        track.get("chain").list(PresetReader::link));
  }

  private static Preset.Link link(Node link) {
    return new Preset.Link(
        link.get("name").string(),
        link.get("bypassed").truth(),
        link.get("values").map(Node::value));
  }

  private static Node parse(String text) {
    try (JsonParser in = PresetWriter.JSON.createParser(text)) {
      // People who edit a preset by hand leave trailing commas and comments.
      in.enable(JsonReadFeature.ALLOW_TRAILING_COMMA.mappedFeature());
      in.enable(JsonReadFeature.ALLOW_JAVA_COMMENTS.mappedFeature());
      if (in.nextToken() == null) {
        throw new Fault("it is empty");
      }
      Node root = new PresetReader(in).node("the whole", 0);
      if (in.nextToken() != null) {
        throw new Fault("line " + in.currentLocation().getLineNr() + ": it goes on after its end");
      }
      return root;
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : "line " + e.getLocation().getLineNr() + ": ";
      boolean cut = e.getOriginalMessage().contains("end-of-input");
      int at = e.getLocation() == null ? 0 : (int) e.getLocation().getCharOffset();
      String cause =
          cut ? "it is cut short" : "it is not JSON" + Typography.decimalCommaNear(text, at);
      throw new Fault(line + cause);
    } catch (IOException e) {
      throw new Fault(String.valueOf(e.getMessage()));
    }
  }

  private Node node(String name, int depth) throws IOException {
    int line = in.currentTokenLocation().getLineNr();
    if (depth > DEEPEST) {
      throw new Fault("line " + line + ": it is nested more than " + DEEPEST + " deep");
    }
    if (++values > MOST_VALUES) {
      throw new Fault("it holds more than " + MOST_VALUES + " values");
    }
    JsonToken kind = in.currentToken();
    Map<String, Node> children = kind.isStructStart() ? new LinkedHashMap<>() : Map.of();
    Node node = new Node(name, line, kind, in.getText(), children);
    String item = "each of " + name;
    while (kind.isStructStart() && !in.nextToken().isStructEnd()) {
      if (kind == JsonToken.START_ARRAY) {
        node.children.put(String.valueOf(node.children.size()), node(item, depth + 1));
      } else {
        String key = in.currentName();
        in.nextToken();
        node.children.put(key, node('"' + key + '"', depth + 1));
      }
    }
    return node;
  }
}
