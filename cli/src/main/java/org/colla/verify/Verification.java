package org.colla.verify;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.colla.bounds.Bounds;

/**
 * Everything that was proved or sampled about a score. It depends on the seed, but not on the
 * number of threads.
 *
 * @param verdicts errors, then warnings, then notes
 */
public record Verification(int runs, List<Verdict> verdicts) {
  private static final int USUAL_RUNS = 100;
  private static final int FEWEST_RUNS = 8;

  /** The budget, in instants and messages, for the default number of runs and for the shrinking. */
  private static final long WORK = 10_000_000;

  private static final long STACK = 64 << 20;

  /** It is called on the thread that asked for the verification. */
  public interface Progress {
    void played(int runs, int of);
  }

  /**
   * Plays the runs, and shrinks each failure.
   *
   * @param wanted the number of runs; by default a hundred, or fewer for a heavy score
   */
  public static Verification of(
      ScoreUnderTest subject, OptionalInt wanted, long seed, int threads, Progress progress) {
    ExecutorService pool = Executors.newFixedThreadPool(threads, Verification::thread);
    try {
      SampledRun usual = play(subject, 0, seed, pool).join();
      int runs =
          wanted.orElse((int) Math.max(FEWEST_RUNS, Math.min(USUAL_RUNS, WORK / (usual.work + 1))));
      RunSummary summary = new RunSummary(subject, usual);
      Deque<CompletableFuture<SampledRun>> playing = new ArrayDeque<>();
      for (int done = 1; done < runs; done++) {
        progress.played(done, runs);
        while (playing.size() < 2 * threads && done + playing.size() < runs) {
          playing.add(play(subject, done + playing.size(), seed, pool));
        }
        summary.add(playing.remove().join());
      }
      progress.played(runs, runs);
      return new Verification(
          runs, gathered(subject.bounds(), shrunk(subject, summary.verdicts(), pool)));
    } catch (CompletionException e) {
      if (e.getCause() instanceof VirtualMachineError error) {
        throw error;
      }
      throw e;
    } finally {
      pool.shutdownNow();
    }
  }

  /** Whether a rule was broken, or a part went wrong. */
  public boolean failed() {
    return verdicts.stream().anyMatch(verdict -> verdict.finding().isError());
  }

  private static CompletableFuture<SampledRun> play(
      ScoreUnderTest subject, int run, long seed, ExecutorService pool) {
    return CompletableFuture.supplyAsync(() -> new SampledRun(subject, run, seed), pool);
  }

  private static List<Verdict> shrunk(
      ScoreUnderTest subject, List<Verdict> verdicts, ExecutorService pool) {
    long share = WORK / (1 + verdicts.stream().filter(each -> each.witness().isPresent()).count());
    List<CompletableFuture<Verdict>> shrinking =
        verdicts.stream()
            .map(
                each ->
                    CompletableFuture.supplyAsync(
                        () -> Shrinker.shrink(subject, each, share), pool))
            .toList();
    return shrinking.stream().map(CompletableFuture::join).toList();
  }

  private static List<Verdict> gathered(Bounds bounds, List<Verdict> sampled) {
    List<Verdict> all = new ArrayList<>();
    Set<String> emptyWindows = new HashSet<>();
    for (Bounds.Remark remark : bounds.remarks()) {
      all.add(Verdict.proved(remark.kind(), remark.finding()));
      if (remark.kind().equals("empty-window")) {
        emptyWindows.add(remark.finding().span().place());
      }
    }
    // The engine also warns of empty windows as it meets them, and those warnings are dropped here.
    sampled.stream()
        .filter(
            each ->
                !each.kind().equals("warning")
                    || !emptyWindows.contains(each.finding().span().place()))
        .forEach(all::add);
    all.sort(Comparator.comparing(each -> each.finding().severity()));
    return List.copyOf(all);
  }

  private static Thread thread(Runnable work) {
    Thread thread = new Thread(null, work, "verify", STACK);
    thread.setDaemon(true);
    return thread;
  }
}
