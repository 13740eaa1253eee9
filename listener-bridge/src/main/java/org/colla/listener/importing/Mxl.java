package org.colla.listener.importing;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Reads compressed MusicXML: a zip archive in which a container file names the score. */
final class Mxl {
  private static final String CONTAINER = "META-INF/container.xml";
  private static final int MOST_ENTRIES = 10_000;

  private Mxl() {}

  static boolean isZip(byte[] bytes) {
    return bytes.length > 3 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3;
  }

  static Element read(String file, byte[] bytes) {
    Map<String, byte[]> entries = unpack(file, bytes);
    byte[] container = entries.remove(CONTAINER);
    String named =
        container == null
            ? ""
            : Xml.read(file + "/" + CONTAINER, container)
                .first("rootfiles", "rootfile")
                .map(root -> root.attribute("full-path"))
                .orElse("");
    // Archives disagree on how names are encoded, so the name may match none.
    Map.Entry<String, byte[]> score =
        entries.entrySet().stream()
            .filter(entry -> entry.getKey().equals(named) || isXml(entry.getKey()))
            .min(Comparator.comparing(entry -> !entry.getKey().equals(named)))
            .orElseThrow(() -> new Unreadable(file, "this archive holds no MusicXML file"));
    return Xml.read(file + "/" + score.getKey(), score.getValue());
  }

  private static boolean isXml(String name) {
    return name.matches("(?is)(?!META-INF/|__MACOSX/).*\\.(music)?xml");
  }

  private static Map<String, byte[]> unpack(String file, byte[] bytes) {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    int room = Import.LARGEST_FILE;
    try (var zip =
        new ZipInputStream(new ByteArrayInputStream(bytes), StandardCharsets.ISO_8859_1)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        byte[] content = zip.readNBytes(room + 1);
        room -= content.length;
        entries.put(entry.getName(), content);
        if (room < 0) {
          throw new Unreadable(
              file, "it unpacks to more than " + (Import.LARGEST_FILE >> 20) + " MB");
        }
        if (entries.size() > MOST_ENTRIES) {
          throw new Unreadable(file, "it holds more than " + MOST_ENTRIES + " files");
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new Unreadable(file, "this archive is damaged or cut short: " + e.getMessage());
    }
    return entries;
  }
}
