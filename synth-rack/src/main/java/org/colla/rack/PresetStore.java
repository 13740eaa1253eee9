package org.colla.rack;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.colla.message.Output;
import org.colla.preset.Preset;
import org.colla.sound.Venue;
import org.colla.value.Fault;
import org.colla.value.Values;
import org.jspecify.annotations.Nullable;

/** Keeps presets in memory: those read with the score, and those saved since. */
final class PresetStore {
  static final String FOLDER = "presets";
  static final String ENDING = ".json";
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_ .-]{0,79}");

  /** A preset's text, with the preset or else the fault that it has. */
  record Entry(String text, @Nullable Preset preset, String fault) {
    static Entry of(String text) {
      try {
        return new Entry(text, Preset.read(text), "");
      } catch (Fault fault) {
        return new Entry(text, null, String.valueOf(fault.getMessage()));
      }
    }
  }

  private final Venue venue;
  private final Map<Path, Map<String, Entry>> entriesByFolder = new HashMap<>();
  private final Set<String> saved = new HashSet<>();
  private Path folder;
  private Map<String, Entry> entries;

  PresetStore(Venue venue, RackCatalogue catalogue) {
    this.venue = venue;
    folder = catalogue.folder;
    entries = new TreeMap<>(catalogue.presets);
    entriesByFolder.put(folder, entries);
  }

  void use(RackCatalogue catalogue) {
    folder = catalogue.folder;
    entries = entriesByFolder.computeIfAbsent(folder, unused -> new TreeMap<>(catalogue.presets));
  }

  /** Replaces the presets read from the disk with these pairs of names and texts. */
  void replaceStored(Arguments pairs) {
    ChainModule.requirePairs(pairs.values());
    Map<String, Entry> taken = new TreeMap<>();
    for (int i = 0; i < pairs.values().size(); i += 2) {
      String text = Values.text(pairs.get(i + 1));
      Entry known = entries.get(pairs.name(i));
      taken.put(pairs.name(i), known != null && known.text.equals(text) ? known : Entry.of(text));
    }
    entries.keySet().retainAll(saved);
    taken.forEach(entries::putIfAbsent);
  }

  List<String> names() {
    return List.copyOf(entries.keySet());
  }

  static void checkName(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new Fault(
          "a preset's name has only letters, digits, spaces and _ . -, unlike "
              + NameHints.quoted(name));
    }
  }

  /** Saves a preset. During a goto it is kept in memory, and no file is written. */
  void save(String name, Preset preset) {
    checkName(name);
    Path file = fileOf(name);
    String text = preset.text();
    entries.put(name, new Entry(text, preset, ""));
    saved.add(name);
    if (!venue.isSilent()) {
      venue.emit(new Output.Store(file, text, venue.at()));
    }
  }

  Preset get(String name) {
    Entry entry = RackUnit.find(entries, name, "preset");
    if (entry.preset == null) {
      throw new Fault(fileOf(name) + " is damaged: " + entry.fault);
    }
    return entry.preset;
  }

  private Path fileOf(String name) {
    return folder.resolve(FOLDER).resolve(name + ENDING);
  }
}
