package org.colla.library;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.colla.value.Broadcast;
import org.colla.value.Value;
import org.colla.value.Values;

/** Functions that give random values, all from the performance's one seeded source. */
final class RandomFunctions {
  private RandomFunctions() {}

  static void declare(FunctionChapter.Declarations f) {
    f.add("random()", "A real that is at least 0 and below 1.", call -> Value.of(unit(call)));
    f.add(
        "rand(limit)",
        "A real that is at least 0 and below the limit.",
        call -> Broadcast.over(call.deep(0), limit -> Value.of(unit(call) * Values.real(limit))));
    f.add(
        "rand_int(limit)",
        "An integer that is at least 0 and below the limit.",
        call ->
            Broadcast.over(
                call.deep(0),
                limit -> Value.of((long) (unit(call) * (double) Values.integer(limit)))));
    f.add("scramble(items)", "The items in a random order.", RandomFunctions::scramble);
    f.add(
        "sputter(items, p, n)",
        "n items, taken in a cycle. Each is repeated with probability p.",
        RandomFunctions::sputter);
    f.add(
        "rnd_bernoulli(p)",
        "A generator of booleans, true with probability p.",
        RandomFunctions::bernoulli);
    f.add(
        "rnd_binomial(n, p)",
        "A generator of the number of successes in n trials of probability p.",
        RandomFunctions::binomial);
    f.add(
        "rnd_geometric(p)",
        "A generator of the number of failures before a first success of probability p.",
        RandomFunctions::geometric);
    f.add(
        "rnd_exponential(rate)",
        "A generator of the exponential distribution, whose mean is 1 / rate.",
        RandomFunctions::exponential);
    f.add(
        "rnd_gamma(shape)",
        "A generator of the gamma distribution of scale 1.",
        RandomFunctions::gamma);
    f.add(
        "rnd_normal(mean, deviation)",
        "A generator of the normal distribution.",
        RandomFunctions::normal);
    f.add(
        "rnd_uniform_int(low, high)",
        "A generator of integers from low to high, both included.",
        RandomFunctions::uniformInt);
    f.add(
        "rnd_uniform_float(low, high)",
        "A generator of reals from low up to high.",
        RandomFunctions::uniformFloat);
  }

  static double unit(Call call) {
    return call.context().random().nextDouble();
  }

  private static Value scramble(Call call) {
    List<Value> items = call.items(0);
    Collections.shuffle(items, call.context().random());
    return call.sameKindAs(0, items);
  }

  private static Value sputter(Call call) {
    List<Value> items = call.items(0);
    double stay = call.real(1);
    int size = items.isEmpty() ? 0 : call.size(2);
    List<Value> drawn = new ArrayList<>();
    for (int at = 0; drawn.size() < size; at += unit(call) < stay ? 0 : 1) {
      drawn.add(items.get(at % items.size()));
    }
    return call.sameKindAs(0, drawn);
  }

  private static Value bernoulli(Call call) {
    double p = probability(call, 0);
    return generator(draw -> Value.of(unit(draw) < p));
  }

  private static Value binomial(Call call) {
    int trials = call.size(0);
    double p = probability(call, 1);
    return generator(
        draw ->
            Value.of(IntStream.range(0, draw.make(trials)).map(i -> unit(draw) < p ? 1 : 0).sum()));
  }

  private static Value geometric(Call call) {
    positive(call, 0);
    double rate = -StrictMath.log1p(-probability(call, 0));
    return generator(draw -> Value.of((long) (unitExponential(draw) / rate)));
  }

  private static Value exponential(Call call) {
    double rate = positive(call, 0);
    return generator(draw -> Value.of(unitExponential(draw) / rate));
  }

  private static Value gamma(Call call) {
    double shape = positive(call, 0);
    return generator(draw -> Value.of(gamma(draw, shape)));
  }

  /** Marsaglia and Tsang's method. */
  private static double gamma(Call draw, double shape) {
    if (shape < 1) {
      return gamma(draw, shape + 1) * StrictMath.pow(unit(draw), 1 / shape);
    }
    double d = shape - 1.0 / 3;
    while (true) {
      draw.spend(1);
      double x = gaussian(draw);
      double v = StrictMath.pow(1 + x / Math.sqrt(9 * d), 3);
      if (v > 0 && -unitExponential(draw) < x * x / 2 + d * (1 - v + StrictMath.log(v))) {
        return d * v;
      }
    }
  }

  private static Value normal(Call call) {
    double mean = call.real(0);
    double deviation = call.real(1);
    return generator(draw -> Value.of(mean + deviation * gaussian(draw)));
  }

  private static Value uniformInt(Call call) {
    long low = Math.min(call.integer(0), call.integer(1));
    double choices = Math.abs((double) call.integer(1) - (double) call.integer(0)) + 1;
    return generator(draw -> Value.of(low + (long) (unit(draw) * choices)));
  }

  private static Value uniformFloat(Call call) {
    double low = call.real(0);
    double high = call.real(1);
    return generator(draw -> Value.of(low + (high - low) * unit(draw)));
  }

  private static Value generator(Builtin.Body draw) {
    return new Builtin("generator()", "", draw);
  }

  private static double unitExponential(Call draw) {
    return -StrictMath.log1p(-unit(draw));
  }

  private static double gaussian(Call draw) {
    return draw.context().random().nextGaussian();
  }

  private static double probability(Call call, int index) {
    if (call.real(index) >= 0 && call.real(index) <= 1) {
      return call.real(index);
    }
    throw call.wrong(index, "a number from 0 to 1");
  }

  static double positive(Call call, int index) {
    if (call.real(index) > 0 && Double.isFinite(call.real(index))) {
      return call.real(index);
    }
    throw call.wrong(index, "a number above 0");
  }
}
