package org.colla.runtime.base;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.colla.sound.Catalogue;
import org.colla.text.Span;

/**
 * What the compiler found out about a score's rack.
 *
 * @param variables the rack's variables that colla assigns, because the score does not
 */
public record RackPlan(Catalogue catalogue, Map<String, Span> sounds, Set<String> variables) {
  public RackPlan copy() {
    return new RackPlan(catalogue, new LinkedHashMap<>(sounds), new LinkedHashSet<>(variables));
  }
}
