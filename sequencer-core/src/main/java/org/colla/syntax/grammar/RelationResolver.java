package org.colla.syntax.grammar;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.colla.syntax.source.FindingList;
import org.colla.text.Span;
import org.colla.tree.Box;
import org.colla.tree.Box.Relation;
import org.colla.tree.Expression;
import org.colla.tree.Extent;
import org.colla.tree.Name;
import org.colla.value.Value;

/** Looks up the boxes that relations name, and sorts the children of a box by dependency. */
final class RelationResolver {
  private static final int NAMED_IN_A_CYCLE = 8;

  private final List<BoxBuilder> children;
  private final FindingList findings;
  private final Map<String, Integer> indices = new LinkedHashMap<>();

  private RelationResolver(List<BoxBuilder> children, FindingList findings) {
    this.children = children;
    this.findings = findings;
    for (int i = 0; i < children.size(); i++) {
      BoxBuilder child = children.get(i);
      Integer first = indices.putIfAbsent(child.name.text(), i);
      if (first != null) {
        int line = children.get(first).name.span().line();
        child.error(child.name.span(), "the box on line " + line + " has this name too");
      } else if (isStart(child.name)) {
        child.error(
            child.name.span(), "\"after start\" means the box around it; choose another name");
      }
    }
  }

  /** Finishes a timeline, and reports its faults. */
  static Box resolve(BoxBuilder timeline, FindingList findings) {
    return new RelationResolver(List.of(), findings).box(timeline);
  }

  private Box box(BoxBuilder builder) {
    builder.check();
    RelationResolver inner = new RelationResolver(builder.children, findings);
    List<Box> boxes = builder.children.stream().map(inner::box).toList();
    List<Relation> after = relations(builder, builder.after, "beside it");
    Span span = builder.name.span();
    if (after.isEmpty()) {
      Extent none = new Extent(new Expression.Literal(Value.of(0), span), Extent.Unit.SECONDS);
      after = List.of(new Relation(Relation.AROUND, true, new Box.Range(none, none, false), span));
    }
    return new Box(
        builder.name,
        builder.when,
        after,
        builder.startsOn,
        builder.lasts,
        inner.relations(builder, builder.endsAfter, "directly inside it"),
        builder.stopsOn,
        builder.repeats,
        builder.until,
        builder.onStart,
        builder.onStop,
        boxes,
        inner.order(boxes, builder.branches));
  }

  private List<Relation> relations(
      BoxBuilder owner, List<BoxBuilder.NamedRelation> waits, String where) {
    List<Relation> relations = new ArrayList<>(waits.size());
    for (BoxBuilder.NamedRelation wait : waits) {
      Name point = wait.point();
      Integer index = indices.get(point.text());
      if (isStart(point)) {
        relations.add(new Relation(Relation.AROUND, true, wait.range(), point.span()));
      } else if (index != null) {
        relations.add(new Relation(index, wait.fromStart(), wait.range(), point.span()));
      } else {
        String name = FindingList.quoted(point.text());
        owner.error(point.span(), "no box " + where + " is named " + name + hint(point.text()));
      }
    }
    return List.copyOf(relations);
  }

  private String hint(String name) {
    String hint = findings.suggestion(name, indices.keySet());
    return hint.isEmpty() ? findings.suggestion(name, List.of("start")) : hint;
  }

  private static boolean isStart(Name name) {
    return name.text().equalsIgnoreCase("start");
  }

  /** Sorts topologically. A branch is decided at one moment, so it counts as one box. */
  private List<List<Integer>> order(List<Box> boxes, List<List<Integer>> branches) {
    int[] branchOf = new int[boxes.size()];
    int[] awaited = new int[branches.size()];
    List<List<Integer>> followers = new ArrayList<>();
    for (List<Integer> branch : branches) {
      branch.forEach(box -> branchOf[box] = followers.size());
      followers.add(new ArrayList<>());
    }
    for (int box = 0; box < boxes.size(); box++) {
      for (Relation relation : boxes.get(box).after()) {
        if (relation.box() != Relation.AROUND) {
          awaited[branchOf[box]]++;
          followers.get(branchOf[relation.box()]).add(branchOf[box]);
        }
      }
    }
    List<Integer> order = new ArrayList<>();
    IntStream.range(0, awaited.length).filter(branch -> awaited[branch] == 0).forEach(order::add);
    for (int i = 0; i < order.size(); i++) {
      for (int follower : followers.get(order.get(i))) {
        if (--awaited[follower] == 0) {
          order.add(follower);
        }
      }
    }
    if (order.size() < branches.size()) {
      reportCycles(boxes, branches, branchOf, awaited);
    }
    return order.stream().map(branches::get).toList();
  }

  private record Link(int box, Relation relation) {}

  /** Each unsorted branch waits for another unsorted one, so following the waits finds a cycle. */
  private void reportCycles(
      List<Box> boxes, List<List<Integer>> branches, int[] branchOf, int[] awaited) {
    boolean[] seen = new boolean[awaited.length];
    for (int first = 0; first < awaited.length; first++) {
      List<Link> path = new ArrayList<>();
      int at = first;
      while (awaited[at] > 0 && !seen[at]) {
        seen[at] = true;
        Link link =
            branches.get(at).stream()
                .flatMap(box -> boxes.get(box).after().stream().map(each -> new Link(box, each)))
                .filter(
                    each -> each.relation.box() >= 0 && awaited[branchOf[each.relation.box()]] > 0)
                .findFirst()
                .orElseThrow();
        path.add(link);
        at = branchOf[link.relation.box()];
      }
      for (int i = 0; i < path.size(); i++) {
        if (branchOf[path.get(i).box] == at) {
          reportCycle(path.subList(i, path.size()));
        }
      }
    }
  }

  private void reportCycle(List<Link> cycle) {
    StringBuilder text = new StringBuilder("a cycle of relations: it");
    for (int i = 0; i < Math.min(cycle.size(), NAMED_IN_A_CYCLE); i++) {
      int awaited = cycle.get(i).relation.box();
      int next = cycle.get((i + 1) % cycle.size()).box;
      text.append(i == 0 ? " waits for " : ", which waits for ").append(nameOf(awaited));
      text.append(next == awaited ? "" : ", which shares a branch with " + nameOf(next));
    }
    if (cycle.size() > NAMED_IN_A_CYCLE) {
      text.append(", and so on round ").append(cycle.size()).append(" boxes");
    }
    children.get(cycle.get(0).box).error(cycle.get(0).relation.span(), text.toString());
  }

  private String nameOf(int box) {
    return FindingList.quoted(children.get(box).name.text());
  }
}
