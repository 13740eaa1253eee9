package org.colla.runtime.calls;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.colla.runtime.base.Signature;
import org.colla.runtime.machine.CompiledAttributes;
import org.colla.runtime.machine.CompiledBlock;
import org.colla.runtime.machine.CompiledBlock.WithAttributes;
import org.colla.runtime.machine.Locals;
import org.colla.runtime.machine.Part;
import org.colla.runtime.machine.PartStart;
import org.colla.runtime.machine.Run;
import org.colla.runtime.machine.Sequence;
import org.colla.runtime.state.Env;
import org.colla.tree.Declaration;
import org.colla.value.Value;
import org.jspecify.annotations.Nullable;

/** A process or a kind of actor. It exists before its body, so that the body can call it. */
public final class UserProcess implements Value.Proc {
  final Signature signature;

  /** An actor's methods, by name. */
  public final Map<String, Actor.Method> methods = new LinkedHashMap<>();

  private Locals self = Locals.NONE;
  private Locals parameters = Locals.NONE;
  private WithAttributes body = new WithAttributes(CompiledBlock.EMPTY, CompiledAttributes.NONE);
  private int place;

  public UserProcess(String name, List<Declaration> parameters) {
    signature = Signature.of(name, parameters);
  }

  @Override
  public String name() {
    return signature.name();
  }

  public CompiledBlock body() {
    return body.block();
  }

  /** Whether both have the same parameters, so one's body can run in the other's instance. */
  public boolean hasTheParametersOf(UserProcess other) {
    return parameters.names().equals(other.parameters.names())
        && self.names().equals(other.self.names());
  }

  /** Sets the body. {@code self} is the scope of {@code $THISOBJ}, and is empty but in an actor. */
  public void define(int place, Locals self, Locals parameters, WithAttributes body) {
    this.place = place;
    this.self = self;
    this.parameters = parameters;
    this.body = body;
  }

  /** Starts an instance under a part, whose tempo it takes, and runs it up to its first delay. */
  Part start(Part parent, Env outer, @Nullable Value[] arguments) {
    Run run = parent.run;
    RecursionCounter counters = RecursionCounter.call(this, parent);
    Env own = self.open(run, outer);
    PartStart start =
        PartStart.called(parent, parameters.bind(run, own, arguments), body.attributes());
    Invocation instance =
        self.names().isEmpty()
            ? new Invocation(start, body.block(), this)
            : new Actor(start, body.block(), this);
    instance.recursions = counters;
    counters.admit(instance);
    self.fill(run, own, instance);
    run.faults.nestOneOfMany(instance.exclusiveAt(place));
    return instance;
  }

  /** A running process. */
  public static class Invocation extends Sequence {
    private final UserProcess process;
    @Nullable RecursionCounter recursions;

    Invocation(PartStart start, CompiledBlock block, UserProcess process) {
      super(start, block);
      this.process = process;
    }

    @Override
    public String name() {
      return process.name();
    }

    @Override
    public final UserProcess process() {
      return process;
    }

    @Override
    public final boolean repeats() {
      return firstOfItsRecursion() != this;
    }

    /** The first instance of the same process that this one descends from, or else itself. */
    public final Part firstOfItsRecursion() {
      return recursions == null ? this : recursions.firstOf(process, this);
    }
  }
}
