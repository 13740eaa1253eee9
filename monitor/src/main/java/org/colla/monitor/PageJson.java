package org.colla.monitor;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What goes over the wire. The page's {@code wire.d.ts} describes the same records. */
final class PageJson {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private PageJson() {}

  static byte[] of(Object value) {
    try {
      return MAPPER.writeValueAsBytes(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One piece of news for the page, under its name. */
  static byte[] news(String name, Object value) {
    return of(Map.of(name, value));
  }

  static JsonNode read(String text) throws JsonProcessingException {
    return MAPPER.readTree(text);
  }

  /**
   * To the thousandth, which is all that a page can show; JSON has no infinity, so null is that.
   */
  static @Nullable Double number(double value) {
    return Double.isFinite(value) ? rounded(value) : null;
  }

  static double rounded(double value) {
    return Math.rint(value * 1000) / 1000;
  }
}
