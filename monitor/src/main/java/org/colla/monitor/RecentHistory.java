package org.colla.monitor;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.colla.kernel.Moment;
import org.colla.message.Atom;
import org.colla.message.Destination;
import org.colla.message.Input;
import org.colla.message.Message;
import org.colla.message.Output;
import org.colla.text.Source;
import org.colla.text.Span;
import org.colla.time.Seconds;
import org.jspecify.annotations.Nullable;

/** What is worth remembering of the moments that have gone by. */
final class RecentHistory {
  private static final int TEMPI = 96;
  private static final Set<String> FRESH_STARTS =
      Set.of("/colla/start", "/colla/goto", "/colla/scrub");
  private static final Set<String> REPORTS = Set.of("/colla/event", "/colla/beat", "/colla/note");

  /**
   * @param missed the first and the last event of each run of missed ones
   * @param tempi at each of the last events, the tempo as played and as written
   */
  record Past(List<List<Integer>> missed, List<List<Double>> tempi, List<ShownFinding> faults) {}

  final Log log;
  private final BitSet missed = new BitSet();
  private final Deque<List<Double>> tempi = new ArrayDeque<>();
  private final Faults faults = new Faults();
  private List<Span> stepped = List.of();
  private @Nullable Seconds heard;
  private int event;
  private boolean changed = true;

  RecentHistory(Log log) {
    this.log = log;
  }

  void hear(Moment moment) {
    stepped = List.of();
    Input cause = moment.cause();
    if (cause != null && moment.outputs().stream().noneMatch(Output.Refused.class::isInstance)) {
      review(cause.message(), moment);
    }
    moment.outputs().forEach(this::note);
    if (cause != null) {
      Message message = cause.message();
      heard = REPORTS.contains(message.address()) ? moment.date() : heard;
      // A reload holds whole files, some of which may not be the page's to show.
      boolean texts = message.address().equals("/colla/reload");
      log.add(moment.date(), event, "in", () -> texts ? message.address() : Log.words(message));
    }
    for (Output output : moment.outputs()) {
      if (output instanceof Output.Send send) {
        log.add(moment.date(), event, moment.omits(send) ? "omitted" : "out", () -> words(send));
      } else if (output instanceof Output.Refused refused) {
        log.add(moment.date(), event, "refused", () -> refused.address() + ": " + refused.cause());
      }
    }
  }

  /** When the listener was last heard. */
  @Nullable Seconds heard() {
    return heard;
  }

  /** What the last instant ran, if it was a single step. */
  List<Span> stepped() {
    return stepped;
  }

  /** Whether {@link #past} has changed since it was last asked for. */
  boolean hasChanged() {
    return changed;
  }

  Past past(Folder folder) {
    changed = false;
    List<List<Integer>> runs = new ArrayList<>();
    for (int first = missed.nextSetBit(0); first >= 0; ) {
      int end = missed.nextClearBit(first);
      runs.add(List.of(first, end - 1));
      first = missed.nextSetBit(end);
    }
    return new Past(runs, List.copyOf(tempi), faults.shown(folder));
  }

  /** Lets go of the faults that a command has made things of the past. */
  private void review(Message command, Moment moment) {
    if (FRESH_STARTS.contains(command.address())) {
      faults.startAfresh();
      changed = true;
    } else if (moment.outputs().stream().anyMatch(Output.Revised.class::isInstance)) {
      List<Source> sources = new ArrayList<>();
      for (int i = 0; i + 1 < command.atoms().size(); i += 2) {
        if (command.atoms().get(i) instanceof Atom.Text name
            && command.atoms().get(i + 1) instanceof Atom.Text text) {
          sources.add(new Source(name.value(), text.value()));
        }
      }
      faults.reload(sources);
    }
  }

  private void note(Output output) {
    if (output instanceof Output.Reached reached) {
      moveTo(reached.event().number() - reached.missed() - 1);
      missed.set(event + 1, reached.event().number());
      event = reached.event().number();
      keep(
          tempi,
          List.of(PageJson.rounded(reached.tempo().bpm()), reached.event().tempo().bpm()),
          TEMPI);
    } else if (output instanceof Output.Changed now) {
      moveTo(now.status().event());
    } else if (output instanceof Output.Loaded) {
      moveTo(0);
    } else if (output instanceof Output.Revised revised) {
      // If the events above have new numbers, the marks would be on the wrong ones.
      moveTo(revised.status().event() == event ? event : 0);
      event = revised.status().event();
    } else if (output instanceof Output.Faulted faulted) {
      faults.add(faulted.finding());
      changed = true;
    } else if (output instanceof Output.Stepped step) {
      stepped = step.ran();
    }
  }

  /** What lies ahead has not been missed, whatever happened the last time. */
  private void moveTo(int number) {
    event = number;
    missed.clear(number + 1, Math.max(number + 1, missed.length()));
    changed = true;
  }

  private static String words(Output.Send send) {
    String name = send.destination().name();
    return (name.equals(Destination.OUT.name()) ? "" : name + " ") + Log.words(send.message());
  }

  private static <T> void keep(Deque<T> last, T item, int most) {
    last.add(item);
    if (last.size() > most) {
      last.removeFirst();
    }
  }
}
