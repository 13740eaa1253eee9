package org.colla.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.colla.concert.threads.ThreadPriority;
import org.colla.osc.Tally;
import org.colla.time.Seconds;

/** The text in which {@code doctor} judges how late a metronome's messages left. */
record DoctorReport(Tally clicks, Machine machine) {
  private static final List<String> BOUNDS_MS =
      List.of("0.02", "0.05", "0.1", "0.2", "0.5", "1", "2", "5", "10");
  private static final int LONGEST_BAR = 40;

  /** The known causes of lateness. A cause that the system does not reveal counts as absent. */
  record Machine(
      int cores, double load, boolean onBattery, boolean savesPower, ThreadPriority priority) {
    static Machine here(ThreadPriority priority) {
      return new Machine(
          Runtime.getRuntime().availableProcessors(),
          ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage(),
          says("/sys/class/power_supply/BAT0/status", "Discharging"),
          says("/sys/devices/system/cpu/cpu0/cpufreq/scaling_governor", "powersave"),
          priority);
    }

    private static boolean says(String file, String word) {
      try {
        return Files.readString(Path.of(file)).contains(word);
      } catch (IOException unknown) {
        return false;
      }
    }
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("How late " + clicks.sent() + " messages left:\n");
    long counted = 0;
    for (String bound : BOUNDS_MS) {
      long within = clicks.sentWithin(new Seconds(Double.parseDouble(bound) / 1e3));
      text.append(bar("up to " + bound + " ms", within - counted));
      counted = within;
    }
    text.append(bar("later", clicks.sent() - counted + clicks.omitted()));
    text.append(
        String.format(
            Locale.ROOT,
            "Half left within %.3f ms, 99 in 100 within %.3f ms, the latest after %.3f ms.\n\n%s\n",
            millis(50),
            millis(99),
            millis(100),
            verdict()));
    text.append(
        machine.priority == ThreadPriority.REAL_TIME ? "It played at a real-time priority.\n" : "");
    if (!isFit()) {
      text.append("What would help:\n");
      advice().forEach(line -> text.append("  - ").append(line).append('\n'));
    }
    return text.toString();
  }

  private String bar(String label, long count) {
    int length = (int) Math.ceil(LONGEST_BAR * count / (double) (clicks.sent() + clicks.omitted()));
    String line = String.format(Locale.ROOT, "  %-14s %6d %s", label, count, "#".repeat(length));
    return line.stripTrailing() + "\n";
  }

  private double millis(double percentile) {
    return clicks.lateness(percentile).value() * 1e3;
  }

  private boolean isFit() {
    return isUsable() && millis(99) <= 1 && millis(100) <= 5;
  }

  private boolean isUsable() {
    return clicks.omitted() == 0 && millis(99) <= 5 && millis(100) <= 20;
  }

  private String verdict() {
    if (isFit()) {
      return "This machine is fit for a concert. Ask again with all of the concert's programs running.";
    }
    return isUsable()
        ? "This machine is usable, but a tight rhythm may now and then sound uneven."
        : "This machine is not fit for a concert as it is: its delays would be heard.";
  }

  private List<String> advice() {
    List<String> advice = new ArrayList<>();
    if (machine.load > machine.cores / 2.0) {
      advice.add(
          String.format(
              Locale.ROOT,
              "Close other programs: they have lately kept %.1f cores busy, of %d.",
              machine.load,
              machine.cores));
    }
    if (machine.onBattery) {
      advice.add("Plug it in: it is running on its battery.");
    }
    if (machine.savesPower) {
      advice.add("Set the processor's governor to \"performance\": it is saving power.");
    }
    if (machine.cores < 2) {
      advice.add("Give it a second core: colla shares the only one with everything else.");
    }
    if (machine.priority == ThreadPriority.FREE_CORE) {
      advice.add("Allow colla a real-time priority: join the group audio, or raise ulimit -r.");
    }
    advice.add("Turn off power saving, backups and updates, and avoid a virtual machine.");
    advice.add("Try run --delta 3ms, which wakes earlier for each date and keeps a core busier.");
    return advice;
  }
}
