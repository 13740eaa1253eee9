package org.colla.library;

import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The predefined functions, by name. */
public final class Library {
  private static final String IS_OBJ = "@is_obj_";

  private Library() {}

  /** The name has its {@code @}. Any name that starts with {@code @is_obj_} is found. */
  public static Optional<Builtin> find(String name) {
    if (name.startsWith(IS_OBJ)) {
      return Optional.of(Predicates.isActorOf(name.substring(IS_OBJ.length())));
    }
    for (Family family : Family.values()) {
      Builtin function = family.functions().get(name);
      if (function != null) {
        return Optional.of(function);
      }
    }
    return Optional.empty();
  }

  /** In alphabetical order. This loads the whole library, which {@link #find} seldom does. */
  public static Set<String> names() {
    Set<String> names = new TreeSet<>();
    for (Family family : Family.values()) {
      names.addAll(family.functions().keySet());
    }
    return names;
  }

  /** Why colla does not have this function of Antescofo's, if it is one of those. */
  public static Optional<String> refused(String name) {
    return UnsupportedFunctions.ALL.stream()
        .filter(refusal -> refusal.names().contains(name))
        .map(UnsupportedFunctions::reason)
        .findFirst();
  }
}
