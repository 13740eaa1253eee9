package org.colla.listener.notes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.colla.score.Event;
import org.colla.score.Score;

/** A score as the follower hears it, indexed by its melody. Immutable, and slow to make. */
public final class Part {
  /** How many top notes in a row are looked up to find a player who is far away. */
  static final int MOTIF = 3;

  private static final int[] NOWHERE = {};

  private final List<Attack> attacks = new ArrayList<>();
  private final int[] placeOfEvent;
  private final double end;
  private final Map<Integer, int[]> motifs = new HashMap<>();

  public Part(Score score) {
    placeOfEvent = new int[score.size() + 1];
    double date = 0;
    for (Event event : score.events()) {
      placeOfEvent[event.number() - 1] = attacks.size();
      Attack attack = Attack.of(event, date);
      if (attack.struck().size() > 0) {
        attacks.add(attack);
      } else if (!attacks.isEmpty()) {
        attacks.set(size() - 1, at(size() - 1).heldThrough(attack));
      }
      date += event.tempo().lengthOf(event.duration()).value();
    }
    end = date;
    placeOfEvent[score.size()] = attacks.size();
    Map<Integer, List<Integer>> places = new TreeMap<>();
    int motif = 0;
    for (int place = 0; place < size(); place++) {
      motif = extend(motif, at(place).struck().top());
      if (place >= MOTIF - 1) {
        places.computeIfAbsent(motif, m -> new ArrayList<>()).add(place);
      }
    }
    places.forEach((m, all) -> motifs.put(m, all.stream().mapToInt(Integer::intValue).toArray()));
  }

  /** A motif is its last three keys, a byte each. */
  static int extend(int motif, int key) {
    return (motif << 8 | key) & 0xFFFFFF;
  }

  int size() {
    return attacks.size();
  }

  /** A place counts attacks, from 0. */
  Attack at(int place) {
    return attacks.get(place);
  }

  /** Grace notes take their time from before them, and may overtake the accompaniment. */
  Keys gracesAhead(int place) {
    Keys keys = Keys.NONE;
    if (place + 1 < size() && !at(place + 1).grace()) {
      for (int next = place + 2;
          next < Math.min(size(), place + MoveCosts.STRIDE) && at(next).grace();
          next++) {
        keys = keys.with(at(next).struck());
      }
    }
    return keys;
  }

  /** In seconds at the written tempo; the place after the last is the end of the piece. */
  double dateOf(int place) {
    return place < size() ? at(place).date() : end;
  }

  /** The place of the first attack at or after an event, or the size if there is none. */
  int placeFrom(int number) {
    return placeOfEvent[Math.max(0, Math.min(placeOfEvent.length - 1, number - 1))];
  }

  /** At most so many of the places where a motif ends, on either side of a place. */
  int[] placesOf(int motif, int near, int most) {
    int[] all = motifs.getOrDefault(motif, NOWHERE);
    int found = Arrays.binarySearch(all, near);
    int middle = found < 0 ? -found - 1 : found;
    return Arrays.copyOfRange(all, Math.max(0, middle - most), Math.min(all.length, middle + most));
  }
}
