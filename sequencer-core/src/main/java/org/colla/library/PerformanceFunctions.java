package org.colla.library;

import java.util.ArrayList;
import java.util.List;
import org.colla.message.Status;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.colla.value.Values;

/** What the performance is doing. */
final class PerformanceFunctions {
  private PerformanceFunctions() {}

  static void declare(Family.Declarations f) {
    f.add(
        "active(process?)",
        "The tab of the running instances of a process, or of all; oldest first.",
        PerformanceFunctions::active);
    f.add(
        "exe_parent(instance)",
        "The instance that started it, or undef.",
        call -> call.context().parent(call.instance(0)));
    f.test(
        "exe_child_of(instance, ancestor)",
        "Whether it is, or was started from, that instance, process or label.",
        PerformanceFunctions::descends);
    f.add(
        "local_tempo(instance?)",
        "The tempo here, or in that instance.",
        call -> Value.of(call.context().tempo(scope(call, 0)).bpm()));
    f.add(
        "local_beat_position(instance?)",
        "The beats gone by at that tempo.",
        PerformanceFunctions::position);
    f.add(
        "local_position(instance?)",
        "The same as @local_beat_position.",
        PerformanceFunctions::position);
    f.add(
        "seconds_in_beats_from_now(instance, seconds?)",
        "The beats that pass in those seconds at that tempo. The instance may be left out.",
        call -> Value.of(call.real(call.count() - 1) * bpm(call) / 60));
    f.add(
        "beats_in_seconds_from_now(instance, beats?)",
        "The seconds that those beats last.",
        PerformanceFunctions::seconds);
    f.add(
        "beat_in_seconds_from_now(instance, beats?)",
        "The same as @beats_in_seconds_from_now.",
        PerformanceFunctions::seconds);
    f.add(
        "time()",
        "The seconds since the performance began. Antescofo reads the wall clock here.",
        call -> Value.of(call.context().now().value()));
    f.test(
        "is_running()",
        "Whether it is neither paused nor stopped.",
        call -> !is(call, Status.State.PAUSED) && !is(call, Status.State.STOPPED));
    f.test("is_paused()", "Whether it is paused.", call -> is(call, Status.State.PAUSED));
    f.test("is_stopped()", "Whether it is stopped.", call -> is(call, Status.State.STOPPED));
    f.test(
        "is_playing_on()",
        "Whether it plays on with no musician.",
        call -> is(call, Status.State.PLAYING));
    f.test(
        "is_following_on()",
        "Whether it listens to the musician.",
        call -> call.context().status().listening());
    f.test(
        "is_fastforward()",
        "Whether it is running through the score to reach a place.",
        call -> call.context().isCatchingUp());
    f.add(
        "set_osc_handling_tab(bracketed)",
        "Sends tabs in OSC between brackets if true, and spliced if false.",
        PerformanceFunctions::bracketTabs);
    f.add(
        "set_max_message_sent_instantaneously(n)",
        "Changes nothing, and gives true: colla limits the work of an instant, not its messages.",
        call -> Value.of(true));
    f.add(
        "compilation(signatures, options?...)",
        "Changes nothing, and gives true: `@f_compiled` is `@f` itself.",
        call -> Value.of(true));
  }

  private static Value active(Call call) {
    List<Value> instances = call.context().instances(call.get(0));
    call.make(instances.size());
    return new Tab(new ArrayList<>(instances));
  }

  private static boolean descends(Call call) {
    Value ancestor = call.get(1);
    Value at = call.instance(0);
    while (at instanceof Value.Instance instance) {
      Value name = Value.of(instance.name());
      if (call.equal(instance, ancestor)
          || call.equal(
              name, ancestor instanceof Value.Proc process ? Value.of(process.name()) : ancestor)) {
        return true;
      }
      at = call.context().parent(instance);
    }
    return false;
  }

  /** The instance that comes before this many other arguments, or undef for the caller. */
  private static Value scope(Call call, int others) {
    return call.count() > others ? call.instance(0) : Value.UNDEF;
  }

  private static Value position(Call call) {
    return Value.of(call.context().position(scope(call, 0)).value());
  }

  private static double bpm(Call call) {
    return call.context().tempo(scope(call, 1)).bpm();
  }

  private static Value seconds(Call call) {
    return Value.of(call.real(call.count() - 1) * 60 / bpm(call));
  }

  private static boolean is(Call call, Status.State state) {
    return call.context().status().state() == state;
  }

  private static Value bracketTabs(Call call) {
    call.context().bracketTabs(Values.isTrue(call.get(0)));
    return Value.of(true);
  }
}
