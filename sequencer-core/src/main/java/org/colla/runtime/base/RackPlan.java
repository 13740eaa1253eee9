package org.colla.runtime.base;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.colla.sound.Catalogue;
import org.colla.text.Span;

/**
 * What a score's text tells of its rack. The {@code variables} are those that it leaves to colla to
 * assign.
 */
public record RackPlan(Catalogue catalogue, Map<String, Span> sounds, Set<String> variables) {
  public RackPlan copy() {
    return new RackPlan(catalogue, new LinkedHashMap<>(sounds), new LinkedHashSet<>(variables));
  }
}
