package org.colla.osc.scsynth;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.colla.message.Output;
import org.colla.osc.net.Threads;
import org.colla.text.Finding;
import org.jspecify.annotations.Nullable;

/**
 * Starts and stops an scsynth process, on loopback only. It restarts one that dies after it has
 * answered, and adopts one that a killed colla left running.
 */
final class LocalScsynth {
  private static final String ON_A_MAC =
      "/Applications/SuperCollider.app/Contents/Resources/scsynth";

  /** No SynthDefs from the disk, no advertising, and room for many nodes, wires and delays. */
  private static final String OPTIONS = "-D 0 -R 0 -n 16384 -w 512 -m 262144";

  /** Makes a program ignore a broken pipe, so that the server sounds on if colla dies. */
  private static final List<String> IGNORING_SIGPIPE =
      List.of("/bin/sh", "-c", "trap '' PIPE; exec \"$@\"", "sh");

  private static final int MOST_STARTS = 5;

  private final Output.Attach server;
  private final Consumer<Finding> warnings;
  private final boolean startsAll;
  private volatile boolean wanted;
  private volatile boolean asked;
  private volatile boolean answered;
  private volatile boolean adopted;
  private volatile @Nullable ProcessHandle process;
  private boolean searched;
  private int starts;

  LocalScsynth(Output.Attach server, Consumer<Finding> warnings, boolean startsAll) {
    this.server = server;
    this.warnings = warnings;
    this.startsAll = startsAll;
    wanted = startsAll;
  }

  void requestStart() {
    asked = true;
    wanted = true;
  }

  void cancelStart() {
    wanted = false;
  }

  void noteAnswer() {
    answered = true;
  }

  /** Whether it is about to be started, or has been. */
  boolean isWanted() {
    return wanted;
  }

  /** An adopted process that has died may stay as a zombie, which shows as having no command. */
  boolean isRunning() {
    ProcessHandle running = process;
    return running != null && running.isAlive() && !(adopted && running.info().command().isEmpty());
  }

  /** True once for each death. */
  boolean hasDied() {
    boolean died = process != null && !isRunning();
    if (died) {
      process = null;
      wanted &= answered && starts < MOST_STARTS;
    }
    return died;
  }

  /** Called when nothing answers at the address. */
  synchronized void startIfWanted(InetSocketAddress address) {
    if (!wanted || process != null) {
      return;
    }
    if (!address.getAddress().isLoopbackAddress()) {
      wanted = false;
      if (asked || !startsAll) {
        warn("this server is not started: it is on another machine");
      }
      return;
    }
    List<String> command = new ArrayList<>();
    if (Files.isExecutable(Path.of(IGNORING_SIGPIPE.get(0)))) {
      command.addAll(IGNORING_SIGPIPE);
    }
    command.add(program());
    command.addAll(signature(address));
    command.addAll(server.options());
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // Without these, a server under JACK is connected to nothing.
    builder.environment().putIfAbsent("SC_JACK_DEFAULT_INPUTS", "system");
    builder.environment().putIfAbsent("SC_JACK_DEFAULT_OUTPUTS", "system");
    try {
      Process started = builder.start();
      starts++;
      answered = false;
      adopted = false;
      process = started.toHandle();
      Threads.daemon("scsynth", () -> readOutput(started)).start();
    } catch (IOException e) {
      wanted = false;
      warnMissing();
    }
  }

  /** Called when something answers at the address. */
  synchronized void adoptIfWanted(InetSocketAddress address) {
    if (wanted && process == null && !searched && address.getAddress().isLoopbackAddress()) {
      searched = true;
      adopted = true;
      List<String> signature = signature(address);
      process =
          ProcessHandle.allProcesses()
              .filter(each -> Collections.indexOfSubList(arguments(each), signature) >= 0)
              .filter(each -> each.parent().filter(LocalScsynth::isJava).isEmpty())
              .findFirst()
              .orElse(null);
    }
  }

  /** Waits two seconds for a server that was told to quit, and then kills it. */
  synchronized void close() {
    wanted = false;
    for (int turn = 0; turn < 200 && isRunning(); turn++) {
      LockSupport.parkNanos(10_000_000);
    }
    ProcessHandle running = process;
    if (running != null && isRunning()) {
      running.destroyForcibly();
    }
  }

  /** The arguments by which a server is known to be one that colla started at this address. */
  private static List<String> signature(InetSocketAddress address) {
    String host = address.getAddress().getHostAddress();
    return List.of(("-u " + address.getPort() + " -B " + host + " " + OPTIONS).split(" ", -1));
  }

  private static List<String> arguments(ProcessHandle process) {
    return process.info().arguments().map(List::of).orElse(List.of());
  }

  /** A server whose parent is Java belongs to a colla that still runs, and is not adopted. */
  private static boolean isJava(ProcessHandle process) {
    return process.info().command().filter(path -> path.matches(".*\\bjava(\\.exe)?")).isPresent();
  }

  private void readOutput(Process started) {
    String last = "";
    boolean late = false;
    try (BufferedReader output = started.inputReader(StandardCharsets.UTF_8)) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        // The C++ runtime's last line names no cause, so the line before it is kept.
        last = line.isBlank() || line.startsWith("terminate called") ? last : line;
        if (line.startsWith("exception")) {
          warn("scsynth says: " + line);
        } else if (line.startsWith("late ") && !late) {
          late = true;
          warn("a bundle reached this server late; a longer --latency would help");
        }
      }
    } catch (IOException e) {
      last = String.valueOf(e.getMessage());
    }
    // A shell exits with 126 or 127 when it can't run or find the program.
    if (!answered && List.of(126, 127).contains(started.onExit().join().exitValue())) {
      warnMissing();
    } else if (!answered) {
      warn("scsynth did not start; its last words were: " + last);
    }
  }

  private void warnMissing() {
    warn("can't start " + program() + "; install SuperCollider, or set COLLA_SCSYNTH to its path");
  }

  private void warn(String cause) {
    warnings.accept(Finding.warning(server.span(), cause));
  }

  private static String program() {
    String chosen = System.getenv("COLLA_SCSYNTH");
    return chosen != null ? chosen : Files.isExecutable(Path.of(ON_A_MAC)) ? ON_A_MAC : "scsynth";
  }
}
