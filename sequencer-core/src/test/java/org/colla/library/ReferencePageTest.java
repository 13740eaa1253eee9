package org.colla.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class ReferencePageTest {
  private static final Path PAGE = Path.of("../docs/library.md");
  private static final String COMMAND =
      "mvn -pl sequencer-core test -Dtest=ReferencePageTest -Dregenerate";

  @Test
  void thePageIsMadeFromTheDeclarations() throws IOException {
    if (System.getProperty("regenerate") != null) {
      Files.createDirectories(PAGE.getParent());
      Files.writeString(PAGE, page());
    }
    assertThat(Files.readString(PAGE))
        .withFailMessage("docs/library.md is stale; run: " + COMMAND)
        .isEqualTo(page());
  }

  @Test
  void noNameIsDeclaredTwiceOrBothDeclaredAndRefused() {
    List<String> names = new ArrayList<>();
    Arrays.stream(Family.values()).forEach(family -> names.addAll(family.functions().keySet()));
    Library.UNSUPPORTED.forEach(refusal -> names.addAll(refusal.names()));
    assertThat(names).doesNotHaveDuplicates();
  }

  @Test
  void aFunctionLeftOutIsRefusedWithItsReason() {
    assertThat(Library.find("@gnuplot")).isEmpty();
    assertThat(Library.refused("@gnuplot").orElseThrow()).contains("draws no plots");
    assertThat(Library.refused("@size")).isEmpty();
  }

  private static String page() {
    StringBuilder page =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                """
      # Predefined functions

      <!-- Made from the declarations in org.colla.library by: %s -->

      `$t.size()` is `@size($t)`. A parameter marked `?` may be left out, and one marked `...` repeated.
      With too few arguments, a call gives a function that waits for the rest. A score's own function
      hides a predefined one of the same name. Where a parameter is named `items`, a string serves as
      well as a tab.

      Each function counts its work towards the [limits](limits.md), so one that would stall the piece ends its own part instead.
      """,
                COMMAND));
    for (Family family : Family.values()) {
      page.append("\n## ").append(family.title()).append("\n\n");
      page.append(preface(family).isEmpty() ? "" : preface(family) + "\n\n");
      page.append("| function | gives |\n| --- | --- |\n");
      for (Builtin function : family.functions().values()) {
        String signature = function.signature().replace("|", "\\|");
        page.append("| `")
            .append(signature)
            .append("` | ")
            .append(quoted(function.help()))
            .append(" |\n");
      }
    }
    page.append(
        "\n## Left out\n\n`check` warns of these by name, and a call does nothing and gives undef.\n\n| functions | why |\n| --- | --- |\n");
    for (Library.Unsupported refusal : Library.UNSUPPORTED) {
      page.append("| ")
          .append(quoted(String.join(", ", refusal.names())))
          .append(" | ")
          .append(quoted(refusal.reason()))
          .append(" |\n");
    }
    return page.toString();
  }

  private static String quoted(String text) {
    return text.replaceAll("(?<!`)[@$]\\w+", "`$0`");
  }

  private static String preface(Family family) {
    return switch (family) {
      case MATHS -> "Functions of numbers take tabs too, item by item.";
      case CHANCE ->
          "The same seed gives the same values. A generator is a function of no argument: after\n`$draw := @rnd_normal(0, 1)`, each `$draw()` gives a new value.";
      case TABS ->
          "These change their first argument and give it back. A string never changes: they give a new one.";
      case SEARCHES ->
          "`@member`, `@occurs`, `@find`, `@count`, `@min_val` and `@max_val` also search the values of a map.";
      case REGEXES -> "Patterns are ECMAScript's, with POSIX classes such as `[[:alpha:]]`.";
      case NIMS, SMOOTHING -> "These leave their arguments as they are.";
      case FILES ->
          "A relative path starts at the score. What cannot be read gives undef and a warning; `@directory_read`\ngives undef alone, so that a score can ask whether a path is a folder.";
      case HISTORIES -> "The argument is a variable. Its latest assignment comes first.";
      case EVENTS ->
          "`from` and `to` are positions in beats, both included. Grace notes are neither listed nor counted.";
      case MACHINE ->
          "A trace does not record these answers: on another machine, a replay gets that machine's.";
      default -> "";
    };
  }
}
