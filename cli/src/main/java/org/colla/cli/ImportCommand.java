package org.colla.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.colla.cli.io.Failure;
import org.colla.cli.io.Subcommand;
import org.colla.cli.io.Terminal;
import org.colla.concert.notify.Console;
import org.colla.listener.importing.Import;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Turns MusicXML (.musicxml, .xml, .mxl) or a MIDI file into a score, on stdout.")
final class ImportCommand implements Subcommand {
  @Parameters(paramLabel = "FILE")
  private Path file;

  @Option(
      names = "--part",
      paramLabel = "P",
      description =
          "What the musician plays, by number, id or name. Repeatable. Default: the first part.")
  private List<String> parts = new ArrayList<>();

  @Option(names = "--accompany", description = "Write the other parts as notes for colla to play.")
  private boolean accompany;

  @Override
  public int run(Terminal terminal) {
    Import music;
    try (InputStream in = Files.newInputStream(file)) {
      music = Import.read(file.toString(), in.readNBytes(Import.LARGEST_FILE + 1));
    } catch (IOException e) {
      throw Failure.unreadable(file, e);
    }
    music.doubt().ifPresent(terminal::show);
    Set<Integer> soloists = new TreeSet<>();
    parts.forEach(word -> soloists.add(part(music, word)));
    if (soloists.isEmpty()) {
      soloists.add(music.likelySoloist());
      if (music.parts().size() > 1) {
        String choice = "the musician plays part " + music.likelySoloist();
        terminal.err().println("colla: " + choice + "; --part picks among " + list(music));
      }
    }
    if (accompany && soloists.size() == music.parts().size()) {
      terminal.warn("no part is left to accompany with");
    }
    terminal.print(music.score(soloists, accompany));
    return 0;
  }

  private static int part(Import music, String word) {
    List<Integer> found = music.partsCalled(word);
    if (found.size() == 1) {
      return found.get(0);
    }
    String cause = (found.isEmpty() ? "no part" : "more than one part") + " is called \"" + word;
    throw Failure.wrongCall(Console.printable(cause) + "\"; the parts are " + list(music));
  }

  private static String list(Import music) {
    StringJoiner list = new StringJoiner(", ");
    List<String> names = music.parts();
    for (int i = 0; i < names.size(); i++) {
      list.add((i + 1) + " (" + names.get(i) + ")");
    }
    return list.toString();
  }
}
