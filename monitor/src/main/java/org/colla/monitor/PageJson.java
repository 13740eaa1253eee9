package org.colla.monitor;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads the JSON that is exchanged with a page. The page's {@code wire.d.ts} describes
 * the same records.
 */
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

  /** One update for the page: an object with this one field. */
  static byte[] named(String name, Object value) {
    return of(Map.of(name, value));
  }

  static JsonNode read(String text) throws JsonProcessingException {
    return MAPPER.readTree(text);
  }

  /** Rounds to the thousandth, which is all that a page shows. Infinity becomes null. */
  static @Nullable Double number(double value) {
    return Double.isFinite(value) ? rounded(value) : null;
  }

  static double rounded(double value) {
    return Math.rint(value * 1000) / 1000;
  }
}
