package org.colla.runtime.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.colla.agenda.Task;
import org.colla.runtime.base.WorkBudget;
import org.colla.runtime.state.Env;
import org.colla.runtime.state.SyncMode;
import org.colla.runtime.state.Variable;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Something that runs: a node in the tree of all that has been started. It plays until its own work
 * is done, and is gone when all that it started is gone too.
 */
public class Part extends Task implements Value.Instance {
  /** The most named parts that a recursion may go through before it comes round. */
  private static final int LONGEST_CYCLE = 32;

  public final Run run;
  public CompiledAttributes attributes;
  public SyncMode sync;
  public Env env;

  /** The action that started it, by which a reload knows it. */
  public @Nullable CompiledStep step;

  private @Nullable Part parent;
  private @Nullable Part firstChild;
  private @Nullable Part lastChild;
  private @Nullable Part before;
  private @Nullable Part after;

  /** Shared with the parts that it stands for, or that stands for it since it stepped out. */
  private @Nullable CollapsedAncestors ancestors;

  private boolean steppedOut;

  /** Whether a repetition or a recursion has led to it. */
  public final boolean piled;

  /** Set when a reload has changed the variables around it, which its own no longer match. */
  public boolean keepsItsText;

  private boolean playing = true;
  private boolean gone;
  public boolean aborted;
  private @Nullable Runnable whenEnded;
  private @Nullable Runnable whenGone;

  /** The root, which is never gone. */
  Part(Run run, SyncMode sync) {
    super(0);
    this.run = run;
    this.sync = sync;
    attributes = CompiledAttributes.NONE;
    env = Env.TOP;
    piled = false;
  }

  public Part(PartStart entry) {
    super(entry.parent().run.agenda.nextSerial());
    run = entry.parent().run;
    attributes = entry.attributes();
    sync = entry.sync();
    env = entry.env();
    Part owner = entry.parent().standing();
    piled = owner.piled || owner.repeats();
    run.work.charge(WorkBudget.PART);
    run.memory.admitPart(piled);
    run.parts.count(this);
    joinUnder(owner.gone ? run.parts.root : owner);
  }

  @Override
  public String name() {
    return attributes.labels().isEmpty() ? "group" : attributes.labels().get(0);
  }

  @Override
  public final boolean isRunning() {
    return !standing().gone;
  }

  public final boolean isPlaying() {
    return playing && !aborted;
  }

  /** The process that it is an instance of. */
  public Value.@Nullable Proc process() {
    return null;
  }

  public boolean isActor() {
    return false;
  }

  /** The actor in whose definition these variables are declared, if any. */
  public static @Nullable Part actorAround(Env env) {
    Variable self = env.find(Env.SELF);
    return self != null && self.value() instanceof Part part && part.isActor() ? part : null;
  }

  /** Whether it starts parts again and again, or is one call of a recursion. */
  public boolean repeats() {
    return false;
  }

  /** The items that it holds, and that the census has not met yet. */
  public long countItems(ToLongFunction<Object> counter) {
    return counter.applyAsLong(env);
  }

  /** Whether it is an abort handler, which runs on when the part around it is aborted again. */
  public boolean isRelease() {
    return false;
  }

  @Override
  protected double rank() {
    return 0;
  }

  @Override
  public void wake() {}

  /** Lets go of what it holds, as it ends. */
  public void halt() {}

  /** What becomes of it after a fault of its own. What it has started plays on. */
  public void recover() {
    Abort.abort(this, false, null);
    end();
  }

  public final @Nullable Part parent() {
    return parent;
  }

  public final @Nullable Part firstChild() {
    return firstChild;
  }

  public final @Nullable Part nextSibling() {
    return after;
  }

  /** For a walk from the root that makes no list: each part comes before those that it started. */
  public final @Nullable Part nextInTree() {
    if (firstChild != null) {
      return firstChild;
    }
    Part part = this;
    while (part != null && part.after == null) {
      part = part.parent;
    }
    return part == null ? null : part.after;
  }

  public final boolean isInTheTree() {
    return !gone;
  }

  /** Whether it is that part, or was started from it. */
  public final boolean isWithin(Part other) {
    Part part = standing();
    while (part != null && part != other) {
      part = part.parent;
    }
    return part != null;
  }

  public final List<Part> children() {
    List<Part> children = new ArrayList<>();
    for (Part child = firstChild; child != null; child = child.after) {
      children.add(child);
    }
    return children;
  }

  /** Each before those that it started. */
  public final List<Part> descendants() {
    List<Part> parts = children();
    for (int i = 0; i < parts.size(); i++) {
      for (Part child = parts.get(i).firstChild; child != null; child = child.after) {
        parts.add(child);
      }
    }
    return parts;
  }

  /** Itself, or the part that stands for it since it stepped out of the tree. */
  public final Part standing() {
    return steppedOut ? Objects.requireNonNull(ancestors).heir() : this;
  }

  public final void whenEnded(Runnable action) {
    whenEnded = both(whenEnded, action);
  }

  public final void whenGone(Runnable action) {
    whenGone = both(whenGone, action);
  }

  /** Its own work is done, or cut short. */
  public final void end() {
    if (!playing) {
      return;
    }
    playing = false;
    run.agenda.cancel(this);
    halt();
    if (whenEnded != null) {
      whenEnded.run();
    }
    settle();
  }

  /** Lets go of this part and of those above it, as far as nothing is left of them. */
  private void settle() {
    Part part = this;
    while (part != null && !part.playing && !part.gone && part.firstChild == null) {
      Part above = part.parent;
      part.leave();
      if (part.whenGone != null) {
        part.whenGone.run();
      }
      part = above;
    }
    if (part != null && !part.playing && !part.gone && part.canStepOut()) {
      part.stepOut();
    }
  }

  /** A process that calls itself after a delay would else leave an endless chain of ancestors. */
  private boolean canStepOut() {
    return sync.site() != 0
        && firstChild != null
        && firstChild == lastChild
        && parent != null
        && whenGone == null
        && attributes.onAbort() == null
        && !aborted
        && !isRelease()
        && ((process() == null && attributes.labels().isEmpty()) || hasANamesakeAbove());
  }

  /** Then whatever aborts it by name reaches all that it started, with it or without. */
  private boolean hasANamesakeAbove() {
    Part above = parent;
    for (int i = 0; above != null && i < LONGEST_CYCLE; i++) {
      if (Objects.equals(nameOf(above.process()), nameOf(process()))
          && above.attributes.labels().equals(attributes.labels())) {
        return true;
      }
      above = above.parent;
    }
    return false;
  }

  private static @Nullable String nameOf(Value.@Nullable Proc proc) {
    return proc == null ? null : proc.name();
  }

  private void stepOut() {
    Part child = Objects.requireNonNull(firstChild);
    Part above = Objects.requireNonNull(parent);
    child.unlink();
    child.joinUnder(above);
    ancestors = CollapsedAncestors.join(ancestors, child.ancestors, serial(), child);
    child.ancestors = ancestors;
    steppedOut = true;
    leave();
  }

  private void leave() {
    gone = true;
    unlink();
    run.parts.dismiss(this);
  }

  private void joinUnder(Part owner) {
    parent = owner;
    before = owner.lastChild;
    if (before == null) {
      owner.firstChild = this;
    } else {
      before.after = this;
    }
    owner.lastChild = this;
  }

  private void unlink() {
    Part owner = Objects.requireNonNull(parent);
    if (before == null) {
      owner.firstChild = after;
    } else {
      before.after = after;
    }
    if (after == null) {
      owner.lastChild = before;
    } else {
      after.before = before;
    }
    parent = null;
    before = null;
    after = null;
  }

  private static Runnable both(@Nullable Runnable first, Runnable second) {
    if (first == null) {
      return second;
    }
    return () -> {
      first.run();
      second.run();
    };
  }
}
