package org.colla.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.colla.cli.io.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the archive's man page and shell completion, from the commands' own flags. */
final class ShellHelp {
  private static final String END =
      """
      .SH EXIT STATUS
      0 when done, 1 for a fault in the score or the trace, 2 for a wrong call, 3 for the environment
      (a port that is taken, a missing device), and 70 for a fault of colla's own.
      .SH ENVIRONMENT
      .TP
      .B JAVA_HOME
      The Java to use, 17 or later. Default: the one on the path.
      .TP
      .B COLLA_JAVA_OPTS
      More flags for the JVM.
      .SH SEE ALSO
      The manual, which starts at docs/README.md in the folder that colla was unpacked to.
      """;

  private ShellHelp() {}

  /** The arguments are the folder to write in, and the version. */
  public static void main(String[] words) throws IOException {
    CommandLine colla = Colla.line(Terminal.standard(), "");
    write(Path.of(words[0], "man/man1/colla.1"), manPage(colla, words[1]));
    write(
        Path.of(words[0], "bash-completion/completions/colla"), AutoComplete.bash("colla", colla));
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text.replace("\r\n", "\n"));
  }

  private static String manPage(CommandLine colla, String version) {
    StringBuilder page = new StringBuilder();
    page.append(
        """
        .TH COLLA 1 "" "colla %s" "User Commands"
        .nh
        .ad l
        .SH NAME
        colla \\- %s
        .SH SYNOPSIS
        \\fBcolla\\fR \\fICOMMAND\\fR [\\fIFLAGS\\fR] [@\\fIFILE\\fR]
        .SH DESCRIPTION
        @\\fIFILE\\fR stands for the words in that file. Times are written 2ms, 0.5s or 300us.
        Each command takes \\fB\\-\\-help\\fR and \\fB\\-\\-version\\fR.
        .SH COMMANDS
        """
            .formatted(version, roff(colla.getCommandSpec().usageMessage().description())));
    colla.getSubcommands().values().forEach(command -> describe(command.getCommandSpec(), page));
    return page.append(END).toString();
  }

  private static void describe(CommandSpec command, StringBuilder page) {
    page.append(".SS ").append(command.qualifiedName());
    command.positionalParameters().forEach(each -> page.append(' ').append(each.paramLabel()));
    page.append("\n\\&").append(roff(command.usageMessage().description())).append('\n');
    for (ArgSpec each : command.args()) {
      if (!each.hidden() && !each.inherited() && each.description().length > 0) {
        page.append(".TP\n").append(heading(each)).append('\n');
        page.append("\\&").append(roff(each.description())).append('\n');
      }
    }
  }

  private static String heading(ArgSpec argument) {
    String label = "\\fI" + roff(argument.paramLabel()) + "\\fR";
    if (!(argument instanceof OptionSpec flag)) {
      return label;
    }
    String names = "\\fB" + roff(String.join(", ", flag.names())) + "\\fR";
    return flag.arity().max() == 0 ? names : names + " " + label;
  }

  private static String roff(String... lines) {
    return String.join(" ", lines).replace("\\", "\\e").replace("-", "\\-").replace('\n', ' ');
  }
}
