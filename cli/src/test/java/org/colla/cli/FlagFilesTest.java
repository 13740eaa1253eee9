package org.colla.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.colla.cli.io.FlagFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlagFilesTest {
  @TempDir Path folder;

  private String file(String text) throws IOException {
    return "@" + Files.writeString(folder.resolve("concert.args"), text);
  }

  private List<String> words(String text) throws IOException {
    return FlagFiles.expand(List.of(file(text)));
  }

  @Test
  void commentsAndBlankLinesSayNothing() throws IOException {
    assertThat(
            words(
                "# the hall's \"flags\n\n--port 9000 # not 9001\n\t--seed\u00a03#odd\n\"C# minor\""))
        .containsExactly("--port", "9000", "--seed", "3", "C# minor");
  }

  @Test
  void quotesOfEveryKindKeepSpaces() throws IOException {
    assertThat(words("\"a b\" 'c \"d\"' “e f” ‘g h’ --record=\"i j\" l'été \"\" --out=a=b"))
        .containsExactly("a b", "c \"d\"", "e f", "g h", "--record=i j", "l'été", "", "--out=a=b");
  }

  @Test
  void aWindowsPathKeepsItsBackslashes() throws IOException {
    assertThat(
            words(
                "C:\\new\\t.asco \"C:\\new takes\\1.in\" \"\\\\desk\\takes\" \"D:\\my takes\\\" x"))
        .containsExactly(
            "C:\\new\\t.asco", "C:\\new takes\\1.in", "\\\\desk\\takes", "D:\\my takes\\", "x");
  }

  @Test
  void backslashesThatAreAllDoubledOrBeforeAQuoteAreEscapes() throws IOException {
    assertThat(words("\"C:\\\\my takes\\\\1.in\" \"the \\\"big\\\" one\""))
        .containsExactly("C:\\my takes\\1.in", "the \"big\" one");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252", "x-MacRoman"})
  void itIsReadHoweverAnEditorSavedIt(String encoding) throws IOException {
    String mark = encoding.equals("UTF-8") ? "\uFEFF" : "";
    Path file = folder.resolve("concert.args");
    Files.writeString(file, mark + "run # go\r\"pièce d'été.asco\"\r\n", Charset.forName(encoding));
    assertThat(FlagFiles.expand(List.of("@" + file))).containsExactly("run", "pièce d'été.asco");
  }

  @Test
  void oneFileMayNameAnotherButNotItself() throws IOException {
    Path hall = Files.writeString(folder.resolve("the hall"), "--port 1");
    assertThat(words("a '@" + hall + "' @@b")).containsExactly("a", "--port", "1", "@b");
    assertThat(Call.colla("run", file("'@" + folder.resolve("concert.args") + "'")).err())
        .contains("name that file again");
  }

  @Test
  void theLastOfAFlagCounts() throws IOException {
    Path score = Files.writeString(folder.resolve("a.asco"), "1 lamp on\n2 lamp off");
    assertThat(Call.colla("simulate", score, file("--until 9"), "--until", 2).out())
        .isEqualTo("1.000000 out /lamp on\n");
  }

  @Test
  void theCommandMayStandInTheFileToo() throws IOException {
    Path score = Files.writeString(folder.resolve("a piece.asco"), "1 lamp on\n2 lamp off");
    assertThat(Call.colla(file("simulate '" + score + "'"), "--until", 2).out())
        .isEqualTo("1.000000 out /lamp on\n");
  }

  @Test
  void aMissingFileIsNamed() {
    assertThat(Call.colla("run", "--stand-in", "@nowhere.args"))
        .isEqualTo(new Call(2, "", "colla: can't read nowhere.args: no such file or folder\n"));
  }

  @Test
  void anOpenQuoteAndRichTextAreRefusedAtTheirPlace() throws IOException {
    Call open = Call.colla("run", file("--port 0\n--record \"my take.in\n--seed \"3\""));
    assertThat(open.status()).isEqualTo(2);
    assertThat(open.err()).contains("concert.args:2:10: error: this quote is not closed");
    assertThat(Call.colla("run", file("{\\rtf1\\ansi --port 0}")).err()).contains("RTF");
  }

  @Test
  void aValueThatNamesNoFileStaysAsItIs() {
    assertThat(FlagFiles.expand(List.of("run", "--midi-in", "@home", "@")))
        .containsExactly("run", "--midi-in", "@home", "@");
    assertThat(FlagFiles.expand(List.of("send", "eval", "@sqrt(2)"))).endsWith("@sqrt(2)");
  }
}
