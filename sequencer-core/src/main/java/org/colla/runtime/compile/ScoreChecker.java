package org.colla.runtime.compile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.colla.runtime.base.Hints;
import org.colla.runtime.calls.Calls;
import org.colla.runtime.machine.Slot;
import org.colla.runtime.machine.Symbols;
import org.colla.score.Score;
import org.colla.text.Finding;
import org.colla.text.Span;
import org.colla.text.Spelling;
import org.colla.tree.Expression;
import org.colla.tree.Name;
import org.colla.value.Value;

/**
 * Collects the compiler's findings, and checks at the end that each name used is defined. A fault
 * is only a warning in a definition that may never run: one that nothing calls, or an actor's
 * method.
 */
public final class ScoreChecker {
  /** The owner of the actions outside any definition, which always run. */
  private static final String TOP = "";

  /** The most hints to give. Each searches every name, which is slow in a score full of faults. */
  private static final int HINTS = 200;

  private record Remark(String owner, Finding finding) {}

  private record Read(Expression.Variable variable, boolean global, boolean watched) {}

  private final Score score;
  private final Symbols symbols;
  private final List<Remark> remarks = new ArrayList<>();
  private final Map<String, Set<String>> uses = new HashMap<>();
  private final List<Map.Entry<String, Runnable>> whenUsed = new ArrayList<>();
  private final List<Runnable> later = new ArrayList<>();
  private final Set<String> labels = new LinkedHashSet<>();
  private final Set<String> endless = new HashSet<>();
  private final Map<String, Name> aborted = new LinkedHashMap<>();
  private final Set<String> connections = new LinkedHashSet<>();
  private final List<Name> usedConnections = new ArrayList<>();
  private final Map<String, Read> reads = new LinkedHashMap<>();
  private final Set<String> assignedGlobals = new LinkedHashSet<>();
  private final Set<String> assignedLocals = new HashSet<>();

  /** The names of all actors' methods. */
  final Set<String> methods = new LinkedHashSet<>();

  private String owner = TOP;
  private boolean noted;
  private int hints;

  ScoreChecker(Score score, Symbols symbols) {
    this.score = score;
    this.symbols = symbols;
    assignedGlobals.addAll(symbols.globals);
  }

  String hint(String word, Supplier<Collection<String>> known) {
    return hints++ < HINTS ? Hints.hint(word, known.get()) : "";
  }

  void error(Span span, String cause) {
    remark(true, span, cause);
  }

  void warn(Span span, String cause) {
    remark(false, span, cause);
  }

  void remark(boolean isError, Span span, String cause) {
    remarks.add(
        new Remark(owner, isError ? Finding.error(span, cause) : Finding.warning(span, cause)));
  }

  /** The known name that this word is probably a typo of. Names with other digits don't count. */
  Optional<String> typoOf(String word, Collection<String> known) {
    return hints >= HINTS
        ? Optional.empty()
        : Spelling.nearest(word, known)
            .filter(
                near ->
                    Math.abs(near.length() - word.length()) <= 1
                        && digits(near).equals(digits(word)));
  }

  void noteOnce(Span span, String cause) {
    if (!noted) {
      noted = true;
      remarks.add(new Remark(TOP, Finding.note(span, cause)));
    }
  }

  /** Compiles the body of a definition, which then owns the findings. */
  void inside(String definition, Runnable body) {
    String outer = owner;
    owner = definition;
    body.run();
    owner = outer;
  }

  String owner() {
    return owner;
  }

  void uses(String definition) {
    uses.computeIfAbsent(owner, unused -> new HashSet<>()).add(definition);
  }

  /** Does something at the end, if the current definition turns out to be used. */
  void ifUsed(Runnable action) {
    whenUsed.add(Map.entry(owner, action));
  }

  /** Runs a check once the whole score is known. */
  void later(Runnable check) {
    String definition = owner;
    later.add(() -> inside(definition, check));
  }

  /** Reserves a global for colla to assign. Returns false if the score assigns it. */
  boolean claims(String name) {
    return assignedGlobals.add(name);
  }

  public void label(String label) {
    labels.add(label);
  }

  /** Notes that the loop with this label goes on until it is aborted. */
  void endless(String label) {
    endless.add(label);
  }

  /** Notes an aborted label. The parser makes "curve ..." for a short curve to replace the last. */
  void aborts(Name label) {
    if (!label.text().startsWith("curve ")) {
      aborted.putIfAbsent(label.text(), label);
    }
  }

  void connection(String name) {
    connections.add(name);
  }

  void usesConnection(Name name) {
    usedConnections.add(name);
  }

  void reads(Expression.Variable variable, Slot slot, boolean watched) {
    boolean global = slot instanceof Slot.Global;
    String name = slot instanceof Slot.Global at ? at.name() : variable.name();
    Read read = new Read(new Expression.Variable(name, variable.span()), global, watched);
    reads.merge(
        global + name,
        read,
        (first, next) -> new Read(first.variable, global, first.watched || watched));
  }

  void assigns(String name, boolean global) {
    (global ? assignedGlobals : assignedLocals).add(name);
  }

  /** Refuses a partial application whose result is sent, added or dropped: it can't be meant. */
  void usedWhole(Expression expression) {
    if (expression instanceof Expression.Call call
        && call.callee() instanceof Expression.FunctionName name
        && !methods.contains(name.name())
        && symbols.named(name.name()).orElse(Value.UNDEF) instanceof Value.Function function
        && call.arguments().size() < function.arity()) {
      error(call.span(), Calls.signatureOf(function).mismatch(call.arguments().size()));
    }
  }

  /** All findings, together with the reader's, in the order of the text. */
  public List<Finding> findings(List<Finding> read) {
    later.forEach(Runnable::run);
    // What the reader had to skip may have held the very name that seems to be missing.
    if (read.stream().noneMatch(Finding::isError)) {
      checkVariables();
    }
    checkNames();
    Set<String> used = used();
    whenUsed.stream()
        .filter(each -> used.contains(each.getKey()))
        .forEach(each -> each.getValue().run());
    List<Finding> findings = new ArrayList<>(read);
    for (Remark remark : remarks) {
      Finding finding = remark.finding;
      findings.add(
          finding.isError() && !used.contains(remark.owner)
              ? Finding.warning(
                  finding.span(),
                  finding.cause() + " (in " + remark.owner + ", which may never run)")
              : finding);
    }
    findings.sort(Comparator.comparingInt(finding -> outermost(finding.span()).offset()));
    return List.copyOf(findings);
  }

  private void checkNames() {
    for (Name name : aborted.values()) {
      if (!labels.contains(name.text())) {
        String cause =
            "no group or loop is named "
                + Hints.quoted(name.text())
                + hint(name.text(), () -> labels);
        // An abort that finds nothing is harmless, unless it was meant to end an endless loop.
        boolean harmful =
            typoOf(name.text(), labels)
                .filter(near -> endless.contains(near) && !aborted.containsKey(near))
                .isPresent();
        remark(harmful, name.span(), cause);
      }
    }
    for (Name name : usedConnections) {
      if (!connections.contains(name.text())) {
        warn(
            name.span(),
            "no connection or file is named "
                + Hints.quoted(name.text())
                + hint(name.text(), () -> connections));
      }
    }
  }

  private static String digits(String name) {
    return name.replaceAll("\\D", "");
  }

  private void checkVariables() {
    for (Read read : reads.values()) {
      String name = read.variable.name();
      if (name.contains(" ")
          || (read.global
              ? assignedGlobals.contains(name) || score.labelled(name.substring(1)).isPresent()
              : assignedLocals.contains(name))) {
        continue;
      }
      String hint = read.global ? hint(name, () -> assignedGlobals) : "";
      // A watched variable that nothing assigns is how a score listens to /colla/set.
      if (!(read.global && read.watched && hint.isEmpty())) {
        warn(
            read.variable.span(),
            name
                + " is read but never assigned"
                + (read.global && hint.isEmpty()
                    ? "; if it is set from outside, declare it with @global"
                    : hint));
      }
    }
  }

  private Set<String> used() {
    Set<String> used = new HashSet<>(Set.of(TOP));
    Deque<String> pending = new ArrayDeque<>(used);
    while (!pending.isEmpty()) {
      for (String next : uses.getOrDefault(pending.pop(), Set.of())) {
        if (used.add(next)) {
          pending.push(next);
        }
      }
    }
    return used;
  }

  private static Span outermost(Span span) {
    Span outer = span;
    for (Span origin = span.origin(); origin != null; origin = origin.origin()) {
      outer = origin;
    }
    return outer;
  }
}
