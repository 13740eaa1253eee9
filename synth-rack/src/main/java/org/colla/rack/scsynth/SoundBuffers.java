package org.colla.rack.scsynth;

import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.colla.message.Output;
import org.colla.sound.Venue;
import org.colla.text.Finding;
import org.colla.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * Loads sound files into one server's buffers. A file that the score names or preloads stays as
 * long as the server. Any other stays as long as the tracks that have played it.
 */
public final class SoundBuffers {
  /** The seconds between two sweeps, and the least time that a buffer is kept after a fade. */
  private static final double SWEEP_INTERVAL = 0.5;

  /** A track that has played a sound, and may still be playing it. */
  public interface Player {
    boolean isAlive();

    double fadeOutSeconds();
  }

  private static final class Sound {
    final int buffer;
    final Set<Player> players = new LinkedHashSet<>();
    Span span;
    @Nullable String failure;

    /** The date by which the last track that played it will have faded out. */
    double freeAfter;

    Sound(int buffer, Span span) {
      this.buffer = buffer;
      this.span = span;
    }
  }

  private final Venue venue;
  private final NodeTree tree;
  private final String server;
  private final int first;

  /** The last buffer stays empty, and is used for any file that is not read. */
  private final int last;

  private final Map<String, Sound> sounds = new LinkedHashMap<>();
  private final BitSet taken = new BitSet();
  private Map<String, Span> kept = Map.of();
  private int next;
  private double swept = Double.NEGATIVE_INFINITY;

  SoundBuffers(Venue venue, NodeTree tree, String server, ServerAllocation allocation) {
    this.venue = venue;
    this.tree = tree;
    this.server = server;
    first = allocation.firstBuffer();
    last = Math.max(first, allocation.buffers() - 1);
    next = first;
  }

  /** Sets the files to keep loaded, each with its place. Returns whether any of them is new. */
  boolean keep(Map<String, Span> files) {
    kept.keySet().stream()
        .map(sounds::get)
        .filter(Objects::nonNull)
        .forEach(each -> delayFreeing(each, 0));
    kept = files;
    int before = sounds.size();
    files.forEach(this::find);
    return sounds.size() > before;
  }

  /** Reads again the files that failed, since they may exist by now. */
  void retry() {
    sounds.forEach(
        (file, sound) -> {
          if (sound.failure != null && (kept.containsKey(file) || !sound.players.isEmpty())) {
            sound.failure = null;
            tree.send("/b_allocRead", sound.buffer, file);
          }
        });
  }

  /** The buffer that holds a sound file, which is read the first time that it is asked for. */
  public int buffer(String file, Span span, Player player) {
    Sound sound = find(file, kept.getOrDefault(file, span));
    if (sound == null) {
      return last;
    }
    sound.players.add(player);
    if (sound.failure != null) {
      venue.report(Finding.error(span, sound.failure));
    }
    return sound.buffer;
  }

  public void failed(int buffer, String cause) {
    for (Sound sound : sounds.values()) {
      if (sound.buffer == buffer) {
        sound.failure = server + " can't read a sound file: " + cause;
        venue.emit(new Output.Faulted(Finding.error(sound.span, sound.failure)));
      }
    }
  }

  /** Frees the buffers that nothing can be playing any more. */
  void sweep() {
    double now = venue.date().value();
    if (now < swept + SWEEP_INTERVAL) {
      return;
    }
    swept = now;
    for (Iterator<Map.Entry<String, Sound>> all = sounds.entrySet().iterator(); all.hasNext(); ) {
      Map.Entry<String, Sound> entry = all.next();
      Sound sound = entry.getValue();
      for (Player ended : sound.players.stream().filter(each -> !each.isAlive()).toList()) {
        delayFreeing(sound, tree.isOpen() ? ended.fadeOutSeconds() : 0);
        sound.players.remove(ended);
      }
      if (sound.players.isEmpty() && !kept.containsKey(entry.getKey()) && now >= sound.freeAfter) {
        tree.send("/b_free", sound.buffer);
        taken.clear(sound.buffer);
        all.remove();
      }
    }
  }

  private void delayFreeing(Sound sound, double fade) {
    sound.freeAfter = Math.max(sound.freeAfter, venue.date().value() + fade + SWEEP_INTERVAL);
  }

  private @Nullable Sound find(String file, Span span) {
    Sound sound = sounds.get(file);
    if (sound != null) {
      sound.span = span;
      return sound;
    }
    if (!venue.mayRead(file) || sounds.size() == last - first) {
      String cause =
          venue.mayRead(file)
              ? server + " has no buffers left"
              : "in a score with guests, the conductor's text must name each sound";
      venue.report(Finding.error(span, file + " is not read: " + cause));
      return null;
    }
    // Rotate through the buffers: a /b_free waits for its time tag, and could undo a new read.
    int buffer =
        taken.nextClearBit(next) < last ? taken.nextClearBit(next) : taken.nextClearBit(first);
    taken.set(buffer);
    next = buffer + 1;
    sound = new Sound(buffer, span);
    sounds.put(file, sound);
    tree.send("/b_allocRead", buffer, file);
    return sound;
  }
}
