package org.colla.monitor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.colla.message.Atom;
import org.colla.message.Message;

/** Draws the timelines in INScore's default scene, where x and y run from -1 to 1. */
final class InScore {
  private static final String SCENE = "/ITL/scene/colla";
  private static final double EXTENT = 1.8;

  /** More could overrun INScore's socket. The rest is sent with the next drawing. */
  private static final int MESSAGES_A_DRAWING = 150;

  /** Everything is sent again now and then, for an INScore that was started late. */
  private static final int DRAWINGS_TO_RESEND = 60;

  private final Consumer<Message> sender;
  private final String replyTo;
  private final Map<String, Message> sent = new HashMap<>();
  private int boxesDrawn;
  private int relationsDrawn;
  private int drawings;
  private int room;

  /** {@code replyTo} is the HOST:PORT at which INScore reaches the daemon. */
  InScore(Consumer<Message> sender, String replyTo) {
    this.sender = sender;
    this.replyTo = replyTo;
  }

  void draw(List<TimelineChart> charts) {
    if (++drawings >= DRAWINGS_TO_RESEND && room > 0) {
      drawings = 0;
      sent.clear();
    }
    room = MESSAGES_A_DRAWING;
    int rows = charts.stream().mapToInt(chart -> chart.boxes().get(0).rows()).sum();
    double height = Math.min(0.2, EXTENT / Math.max(1, rows));
    double top = -height * rows / 2;
    int count = 0;
    int relations = 0;
    for (TimelineChart chart : charts) {
      double scale = EXTENT / Math.max(1, chart.boxes().get(0).end());
      for (TimelineChart.Box box : chart.boxes()) {
        draw(box, count++, scale, top + box.row() * height, height);
      }
      for (TimelineChart.Link link : chart.links()) {
        draw(link, relations++, scale, top, height);
      }
      top += chart.boxes().get(0).rows() * height;
    }
    erase("Box", count, boxesDrawn);
    erase("Name", count, boxesDrawn);
    erase("Relation", relations, relationsDrawn);
    boxesDrawn = count;
    relationsDrawn = relations;
  }

  private void erase(String kind, int from, int to) {
    for (int gone = from; gone < to; gone++) {
      String object = SCENE + kind + gone;
      sender.accept(Message.of(object, new Atom.Text("del")));
      sent.keySet().removeIf(key -> key.startsWith(object + " "));
    }
  }

  /** A line is given by its extent, and placed by its middle. It lies under the boxes. */
  private void draw(TimelineChart.Link link, int number, double scale, double top, double height) {
    String line = SCENE + "Relation" + number;
    double from = Math.max(0, link.from()) * scale;
    double to = Math.max(0, link.to()) * scale;
    set(line, "set", "line", "xy", to - from, (link.toRow() - link.fromRow()) * height);
    set(line, "x", (from + to - EXTENT) / 2);
    set(line, "y", top + (link.fromRow() + link.toRow() + 1) * height / 2);
    set(line, "z", -1.0);
    set(line, "penStyle", link.flexible() ? "dash" : "solid");
  }

  private void draw(TimelineChart.Box box, int number, double scale, double top, double height) {
    String shape = SCENE + "Box" + number;
    String name = SCENE + "Name" + number;
    double width = Math.max(0.01, (box.end() - box.start()) * scale);
    double x = Math.max(0, box.start()) * scale - EXTENT / 2 + width / 2;
    set(shape, "set", "rect", width, (box.rows() - 0.2) * height);
    set(shape, "x", x);
    set(shape, "y", top + box.rows() * height / 2);
    set(shape, "z", 2.0 * number);
    set(shape, "color", colour(box));
    set(name, "set", "txt", box.name());
    set(name, "x", x);
    set(name, "y", top + height / 2);
    set(name, "z", 2.0 * number + 1);
    for (String object : List.of(shape, name)) {
      watch(object, "mouseDown", box, true);
      watch(object, "doubleClick", box, false);
    }
  }

  private static Object[] colour(TimelineChart.Box box) {
    int alpha = box.rows() > 1 ? 70 : 220;
    return switch (box.state()) {
      case "running" -> new Object[] {95, 208, 165, alpha};
      case "waiting" ->
          box.points().isEmpty()
              ? new Object[] {108, 178, 240, alpha}
              : new Object[] {245, 181, 82, alpha};
      default -> new Object[] {170, 178, 192, alpha};
    };
  }

  /** Ties a gesture to the box's trigger. If none is open, INScore stops watching the gesture. */
  private void watch(String object, String gesture, TimelineChart.Box box, boolean starts) {
    List<Atom> atoms = new ArrayList<>(List.of(new Atom.Text("watch"), new Atom.Text(gesture)));
    box.points().stream()
        .filter(point -> point.starts() == starts)
        .map(TimelineChart.Point::trigger)
        // INScore would take a $ for one of its own variables.
        .filter(trigger -> !MessageLog.words(trigger).contains("$"))
        .findFirst()
        .ifPresent(
            trigger -> {
              atoms.add(new Atom.Text(replyTo + trigger.address()));
              atoms.addAll(trigger.atoms());
            });
    send(object + " " + gesture, new Message(object, atoms));
  }

  private void set(String object, String verb, Object... words) {
    List<Atom> atoms = new ArrayList<>(List.of(new Atom.Text(verb)));
    for (Object word : words) {
      atoms.add(
          word instanceof Double real
              ? new Atom.Real(PageJson.rounded(real))
              : word instanceof Integer whole
                  ? new Atom.Int(whole)
                  : new Atom.Text(word.toString()));
    }
    send(object + " " + verb, new Message(object, atoms));
  }

  private void send(String key, Message message) {
    if (room > 0 && !message.equals(sent.put(key, message))) {
      room--;
      sender.accept(message);
    }
  }
}
