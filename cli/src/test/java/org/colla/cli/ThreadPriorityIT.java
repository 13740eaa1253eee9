package org.colla.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Asks Linux how it schedules the threads of the real process. */
@EnabledOnOs(OS.LINUX)
class ThreadPriorityIT {
  private static final String SCORE =
      "oscsend far \"localhost\" : %d \"/far\"\nNOTE C4 1\n  far 1\n";

  private record Task(String name, boolean realTime, int cores) {}

  @TempDir Path folder;

  @BeforeEach
  void thereIsACoreToSpare() {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "it needs two cores");
  }

  @Test
  void thePlayingThreadAloneHasARealTimePriority() throws Exception {
    try (Child probe = new Child(folder, "sh", "-c", "chrt --fifo 1 true")) {
      assumeTrue(probe.status() == 0, "this user may not have a real-time priority");
    }
    assertThat(tasks()).filteredOn(Task::realTime).extracting(Task::name).containsExactly("main");
  }

  @Test
  void withoutOneTheLoaderLeavesACoreAlone() throws Exception {
    List<Task> tasks = tasks("--no-realtime");
    int all = tasks.stream().mapToInt(Task::cores).max().orElseThrow();
    assertThat(tasks).noneMatch(Task::realTime).contains(new Task("colla-loader", false, all - 1));
    assertThat(tasks)
        .filteredOn(task -> task.name.equals("main"))
        .singleElement()
        .matches(t -> t.cores == all);
  }

  private List<Task> tasks(Object... flags) throws Exception {
    try (Patch synth = new Patch();
        Child colla = Child.daemon(folder, SCORE.formatted(synth.port()), synth.port(), flags)) {
      synth.send(colla.port(), "/colla/event", 1);
      synth.hear("/far 1");
      List<Task> tasks = new ArrayList<>();
      try (Stream<Path> threads = Files.list(Path.of("/proc/" + colla.pid() + "/task"))) {
        for (Path thread : threads.toList()) {
          try {
            tasks.add(read(thread));
          } catch (IOException ended) {
            // It has done its job meanwhile.
          }
        }
      }
      return tasks;
    }
  }

  private static Task read(Path thread) throws IOException {
    String stat = Files.readString(thread.resolve("stat"));
    int close = stat.lastIndexOf(')');
    String policy = stat.substring(close + 2).split(" ", -1)[38];
    String status = Files.readString(thread.resolve("status"));
    String mask = status.replaceAll("(?s).*Cpus_allowed:\\s+(\\S+).*", "$1").replace(",", "");
    int cores = mask.chars().map(digit -> Integer.bitCount(Character.digit(digit, 16))).sum();
    return new Task(stat.substring(stat.indexOf('(') + 1, close), !policy.equals("0"), cores);
  }
}
