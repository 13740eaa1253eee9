package org.colla.fuzzing;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs Jazzer on a reader, in a process of its own with a small heap. */
public final class Fuzz {
  /**
   * Jazzer's detectors for what no reader touches, which take long to start; and that of regular
   * expressions, which a score may hold.
   */
  private static final String UNWANTED =
      Stream.of(
              "ClojureLangHooks",
              "Deserialization",
              "ExpressionLanguageInjection",
              "FilePathTraversal",
              "LdapInjection",
              "NamingContextLookup",
              "ReflectiveCall",
              "RegexInjection",
              "RegexRoadblocks",
              "ScriptEngineInjection",
              "SqlInjection",
              "XPathInjection",
              "UnsafeSanitizer",
              "XmlParserSsrfGuidance")
          .map("com.code_intelligence.jazzer.sanitizers."::concat)
          .collect(Collectors.joining(File.pathSeparator));

  private static Reader reader;

  private Fuzz() {}

  public static void main(String[] words) throws IOException, InterruptedException {
    List<String> names =
        Stream.of(Reader.values()).map(each -> each.name().toLowerCase(Locale.ROOT)).toList();
    if (words.length < 2 || !names.contains(words[0]) || !words[1].matches("[1-9]\\d*")) {
      System.err.println("usage: ./fuzz READER SECONDS [FOLDER]; the readers are " + names);
      System.exit(2);
    }
    Path top = words.length > 2 ? Path.of(words[2]) : Seeds.ROOT.resolve("fuzzing/target/fuzz");
    Path folder = top.resolve(words[0]);
    ProcessBuilder jazzer = jazzer(Reader.called(words[0]), folder, "-max_total_time=" + words[1]);
    int status = jazzer.inheritIO().start().waitFor();
    List<Path> findings = findings(folder);
    findings.forEach(input -> System.err.println("finding: " + input));
    System.exit(findings.isEmpty() ? status : 1);
  }

  /**
   * The inputs of the findings. Jazzer goes on after an exception, and then ends as if all were
   * well.
   */
  static List<Path> findings(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> String.valueOf(file.getFileName()).matches("(crash|timeout|oom)-.*"))
          .sorted()
          .toList();
    }
  }

  /** The folder keeps the corpus from one run to the next, and the input of each finding. */
  static ProcessBuilder jazzer(Reader target, Path folder, String... flags) throws IOException {
    Path corpus = Files.createDirectories(folder.resolve("corpus"));
    List<byte[]> seeds = Seeds.of(target);
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(corpus.resolve("seed-" + i), seeds.get(i));
    }
    HexFormat escapes = HexFormat.of().withPrefix("\\x");
    Files.write(
        folder.resolve("dictionary"),
        Dictionary.of(target).stream().map(word -> '"' + escapes.formatHex(word) + '"').toList());
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-OmitStackTraceInFastThrow",
                "-XX:+EnableDynamicAgentLoading",
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + Fuzz.class.getName(),
                "--target_args=" + target,
                "--instrumentation_includes=org.colla.**",
                "--instrumentation_excludes=org.colla.fuzzing.**",
                "--disabled_hooks=" + UNWANTED,
                "--keep_going=20",
                "-dict=dictionary",
                "-max_len=4096",
                "-timeout=25",
                "-print_final_stats=1",
                "corpus"));
    command.addAll(List.of(flags));
    return new ProcessBuilder(command).directory(folder.toFile());
  }

  public static void fuzzerInitialize(String[] arguments) {
    reader = Reader.called(arguments[0]);
  }

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    reader.read(bytes);
  }
}
