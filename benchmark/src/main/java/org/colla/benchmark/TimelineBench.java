package org.colla.benchmark;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.colla.bounds.Bounds;
import org.colla.listener.Listening;
import org.colla.runtime.Engine;
import org.colla.runtime.Program;
import org.colla.syntax.ScoreReader;
import org.colla.text.Disk;
import org.colla.text.Disks;
import org.colla.tree.Piece;

/** Measures what a box costs to read, play and bound, in timelines of several shapes and sizes. */
final class TimelineBench {
  private static final Path FILE = Path.of("boxes.asco");
  private static final int TAKES = 5;

  private TimelineBench() {}

  /** The clauses of each box but the first, by its number. */
  private static Map<String, IntFunction<String>> shapes() {
    Map<String, IntFunction<String>> shapes = new LinkedHashMap<>();
    shapes.put("chain", i -> "after b" + (i - 1) + " 0 s");
    shapes.put("side by side", i -> "after start " + i + " ms");
    shapes.put(
        "dense",
        i ->
            IntStream.range(Math.max(0, i - 10), i)
                    .mapToObj(j -> "after b" + j + " [0 s, " + (i - j) * 3 + " s]\n")
                    .collect(Collectors.joining())
                + "starts on go"
                + i);
    return shapes;
  }

  static void print(PrintStream out) throws IOException {
    out.printf(
        "%-14s%8s%10s%10s%10s   (microseconds a box, best of %d)%n",
        "shape", "boxes", "read", "play", "bound", TAKES);
    for (var shape : shapes().entrySet()) {
      for (int boxes : new int[] {1000, 10_000}) {
        String text = text(boxes, shape.getValue());
        Disk disk = Disks.inMemory(file -> text);
        double[] best = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
        for (int take = 0; take < TAKES; take++) {
          double[] costs = costs(disk, boxes);
          Arrays.setAll(best, i -> Math.min(best[i], costs[i] / 1e3 / boxes));
        }
        out.printf(
            Locale.ROOT,
            "%-14s%8d%10.1f%10.1f%10.1f%n",
            shape.getKey(),
            boxes,
            best[0],
            best[1],
            best[2]);
      }
    }
  }

  /** The nanoseconds taken to read, to play and to bound. */
  private static double[] costs(Disk disk, int boxes) throws IOException {
    Piece piece = ScoreReader.read(FILE, disk).piece();
    long start = System.nanoTime();
    Program program = Program.read(FILE, disk).program().orElseThrow();
    long read = System.nanoTime();
    Engine engine = new Engine(program, 0, new Listening(), disk, file -> Program.read(file, disk));
    int sent = 0;
    while (!engine.nextDate().isNever()) {
      sent += engine.advance().size();
    }
    long played = System.nanoTime();
    int bounded = Bounds.of(piece).boxes().size();
    if (sent != 2 * boxes || bounded != boxes + 1) {
      throw new IllegalStateException(
          sent + " messages and " + bounded + " bounds for " + boxes + " boxes");
    }
    return new double[] {
      (double) (read - start), (double) (played - read), (double) (System.nanoTime() - played)
    };
  }

  private static String text(int boxes, IntFunction<String> clauses) {
    StringBuilder text = new StringBuilder("timeline all {\n");
    for (int i = 0; i < boxes; i++) {
      text.append("box b").append(i).append(" {\n").append(i == 0 ? "" : clauses.apply(i));
      text.append("\nlasts 1 s\non start { /box 1 }\non stop { /box 0 }\n}\n");
    }
    return text.append("}\n").toString();
  }
}
