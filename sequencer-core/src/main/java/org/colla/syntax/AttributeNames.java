package org.colla.syntax;

import java.util.Set;

/** Tells the attributes of an action from the functions, which also start with an {@code @}. */
final class AttributeNames {
  private static final Set<String> ALL =
      Word.setOf(
          """
          @name @label @local @global @partial @causal @tight @loose @exclusive @immediate
          @override @norec @rec_if_alive @conservative @progressive @tempo @guard @sync @target
          @latency @abort @kill @grain @action @persistent @plot @rplot @dump @color
          @ante @post @coef @staticscope @modulate
          """);

  private AttributeNames() {}

  static boolean has(Word name) {
    return ALL.contains(name.key);
  }

  /** With a bracket against it, the same name calls a function. */
  static boolean seesOne(Scanner in) {
    if (in.peek() != '@') {
      return false;
    }
    Word name = in.name();
    return has(name)
        && (in.ahead(name.text.length()) != '(' || name.is("@tempo") || name.is("@guard"));
  }

  /** Refuses the next name if it is nearly that of an attribute. */
  static void refuseMisspelt(Scanner in) {
    Word name = in.name();
    String suggestion = name.text.length() > 4 ? in.findings.suggestion(name.key, ALL) : "";
    if (!suggestion.isEmpty()) {
      throw in.refuse("there is no attribute " + name.text + suggestion);
    }
  }

  /** Refuses the next name unless it is one. */
  static void require(Scanner in) {
    Word name = in.name();
    if (!has(name)) {
      throw in.refuse("there is no attribute " + name.text + in.findings.suggestion(name.key, ALL));
    }
  }
}
