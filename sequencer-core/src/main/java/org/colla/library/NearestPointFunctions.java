package org.colla.library;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.colla.value.Broadcast;
import org.colla.value.Tab;
import org.colla.value.Value;
import org.colla.value.Values;

/** Functions that find the nearest points in a cloud. They keep no index. */
final class NearestPointFunctions {
  private record Neighbour(int index, double square) {}

  private NearestPointFunctions() {}

  static void declare(FunctionChapter.Declarations f) {
    f.add(
        "knn_create(cloud)",
        "The cloud, if it is a tab of points with the same number of coordinates; otherwise undef.",
        NearestPointFunctions::checked);
    f.add(
        "knn_rebuild(cloud)",
        "The same as @knn_create, since colla keeps no index.",
        NearestPointFunctions::checked);
    f.add("knn_delete(cloud)", "The same as @knn_create.", NearestPointFunctions::checked);
    f.add(
        "knn_rnd(dimension, limit, n)",
        "A cloud of n random points, with coordinates from 0 up to the limit.",
        NearestPointFunctions::random);
    f.add(
        "knn_search(cloud, point, n)",
        "For the n nearest points, nearest first, a tab of their indices and a tab of their squared distances.",
        call -> columns(nearest(call)));
    f.add(
        "knn_rsearch(cloud, point, square)",
        "Like @knn_search, for all points whose squared distance is below `square`.",
        call -> columns(within(call)));
    f.add(
        "knn_scan(cloud, point, n, function)",
        "The tab of `function(index, squared distance)` for each of the n nearest points.",
        call -> scan(call, nearest(call)));
    f.add(
        "knn_rscan(cloud, point, square, function)",
        "Like @knn_scan, for all points whose squared distance is below `square`.",
        call -> scan(call, within(call)));
    f.add(
        "knn_combine(cloud, point, n, function, start)",
        "Folds the n nearest points with `function(result so far, index, squared distance)`.",
        call -> combine(call, nearest(call)));
    f.add(
        "knn_rcombine(cloud, point, square, function, start)",
        "Like @knn_combine, for all points whose squared distance is below `square`.",
        call -> combine(call, within(call)));
  }

  private static Value checked(Call call) {
    if (!(call.deep(0) instanceof Tab cloud) || cloud.size() == 0) {
      return Value.UNDEF;
    }
    int dimension = Values.size(cloud.get(0));
    boolean regular =
        cloud.items().stream()
            .allMatch(point -> point instanceof Tab tab && tab.size() == dimension);
    return regular && Broadcast.all(cloud, Values::isNumber) ? cloud : Value.UNDEF;
  }

  private static Value random(Call call) {
    int dimension = call.size(0);
    call.make((long) dimension * call.size(2));
    return Lists.numbered(
        call.size(2),
        point ->
            Lists.numbered(dimension, axis -> Value.of(RandomFunctions.unit(call) * call.real(1))));
  }

  private static List<Neighbour> all(Call call) {
    Tab cloud = call.tab(0);
    Tab centre = call.tab(1);
    call.spend(cloud.size() * (centre.size() + 1L));
    List<Neighbour> all = new ArrayList<>();
    for (Value item : cloud.items()) {
      if (!(item instanceof Tab point) || point.size() != centre.size()) {
        throw call.wrong(0, "a tab of points with " + centre.size() + " coordinates");
      }
      double square = 0;
      for (int axis = 0; axis < point.size(); axis++) {
        double gap = Values.real(point.get(axis)) - Values.real(centre.get(axis));
        square += gap * gap;
      }
      all.add(new Neighbour(all.size(), square));
    }
    return all;
  }

  private static List<Neighbour> nearest(Call call) {
    return all(call).stream()
        .sorted(Comparator.comparingDouble(Neighbour::square))
        .limit(call.size(2))
        .toList();
  }

  private static List<Neighbour> within(Call call) {
    double square = call.real(2);
    return all(call).stream()
        .filter(one -> one.square() < square)
        .sorted(Comparator.comparingDouble(Neighbour::square))
        .toList();
  }

  private static Value columns(List<Neighbour> found) {
    return Tab.of(
        Tab.from(found, one -> Value.of(one.index())),
        Tab.from(found, one -> Value.of(one.square())));
  }

  private static Value scan(Call call, List<Neighbour> found) {
    return Tab.from(
        found, one -> call.applyAndHold(3, Value.of(one.index()), Value.of(one.square())));
  }

  private static Value combine(Call call, List<Neighbour> found) {
    Value result = call.get(4);
    for (Neighbour one : found) {
      result = call.apply(3, result, Value.of(one.index()), Value.of(one.square()));
    }
    return result;
  }
}
