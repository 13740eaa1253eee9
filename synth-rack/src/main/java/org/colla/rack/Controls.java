package org.colla.rack;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import org.colla.value.Fault;
import org.colla.value.Interpolation;
import org.colla.value.Nim;
import org.colla.value.Value;
import org.colla.value.Values;

/** Starts glides, LFOs and other controls of a parameter. Each returns a part to abort. */
final class Controls {
  private static final List<String> WAVES = List.of("sine", "triangle", "saw", "square");
  private static final double FOR_EVER = Double.POSITIVE_INFINITY;

  private final ChainModule module;
  private final String parameter;
  private final Arguments given;

  private Controls(Track track, Arguments given) {
    this.given = given;
    module = track.module(given.name(0));
    parameter = given.name(1);
    ChainModule.parameter(module.def, parameter);
  }

  static Value glide(Track track, Arguments given) {
    Controls it = new Controls(track, given);
    return glide(it.module, it.parameter, it.value(2), given.length(3, 0), given.shape(4));
  }

  static Value glide(
      ChainModule module, String parameter, double to, double beats, Interpolation shape) {
    Value from = module.get(parameter);
    return module.track.automation.glide(
        module.control(parameter),
        Values.isNumber(from) ? Values.real(from) : to,
        to,
        beats,
        shape,
        value -> module.put(parameter, value));
  }

  /** Reads a NIM from its first point to its last, with x in beats. */
  static Value drive(Track track, Arguments given) {
    Controls it = new Controls(track, given);
    if (!(given.get(2) instanceof Nim nim) || nim.isVector()) {
      throw Values.expected("a NIM of one dimension", given.get(2));
    }
    double[] points = nim.breakpoints();
    double length = points[points.length - 1] - points[0];
    return it.start(length, true, done -> Values.real(nim.at(Value.of(points[0] + done))));
  }

  /** Starts an LFO from its low bound. */
  static Value lfo(Track track, Arguments given) {
    Controls it = new Controls(track, given);
    double low = it.value(2);
    double high = it.value(3);
    double period = it.period(4, 1);
    DoubleUnaryOperator wave = wave(given.name(5, "sine"));
    return it.start(
        FOR_EVER,
        true,
        done -> low + (high - low) * wave.applyAsDouble((done / period + 1e-9) % 1));
  }

  static DoubleUnaryOperator wave(String name) {
    return switch (name) {
      case "sine" -> phase -> (1 - StrictMath.cos(2 * Math.PI * phase)) / 2;
      case "triangle" -> phase -> 1 - Math.abs(2 * phase - 1);
      case "saw" -> phase -> phase;
      case "square" -> phase -> phase < 0.5 ? 0 : 1;
      default -> throw new Fault("no wave is named " + NameHints.unknown(name, WAVES));
    };
  }

  static Value wander(Track track, Arguments given) {
    Controls it = new Controls(track, given);
    return it.wander(it.current(), it.period(4, 1), true);
  }

  /** Like {@link #wander}, with a period of one beat: at the given tempo, or the musician's. */
  static Value randLfo(Track track, Arguments given) {
    Controls it = new Controls(track, given);
    double start = given.has(4) ? it.value(4) : it.current();
    return it.wander(start, 60 / it.period(6, 60), !given.has(6));
  }

  private Value wander(double start, double period, boolean inBeats) {
    double low = value(2);
    double high = value(3);
    Interpolation shape = given.shape(5);
    long seed = module.track.model().venue.random().nextLong();
    DoubleUnaryOperator point =
        turn -> turn == 0 ? start : low + (high - low) * random(seed + (long) turn);
    return start(
        FOR_EVER,
        inBeats,
        done -> {
          double turn = Math.floor(done / period);
          return shape.between(
              point.applyAsDouble(turn), point.applyAsDouble(turn + 1), done / period - turn);
        });
  }

  private static double random(long seed) {
    return new SplittableRandom(seed).nextDouble();
  }

  private Value start(double length, boolean inBeats, DoubleUnaryOperator valueAt) {
    DoubleConsumer step = done -> module.put(parameter, valueAt.applyAsDouble(done));
    return module.track.automation.drive(module.control(parameter), length, inBeats, step);
  }

  private double current() {
    return Values.real(module.get(parameter));
  }

  private double value(int index) {
    return parameter.equals(ChainModule.AMP)
        ? Decibels.checked(given.number(index))
        : given.number(index);
  }

  private double period(int index, double otherwise) {
    double period = given.length(index, otherwise);
    if (period == 0) {
      throw Values.expected("a period or a tempo above 0", given.get(index));
    }
    return period;
  }
}
