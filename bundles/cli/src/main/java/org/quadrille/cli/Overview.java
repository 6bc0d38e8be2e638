package org.quadrille.cli;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.cli.text.TextTable;
import org.quadrille.report.Product;

/** What is said when no command is named: the help and the version. */
final class Overview {
  /** The launcher starts the console itself, so it is no {@link Subcommand}. */
  static final String CONSOLE = "console";

  private static final String CONSOLE_SUMMARY = "open the Gogo shell on the running platform";
  private static final List<String> ORDER =
      List.of(
          "init", "run", "analyze", "fit", "check", "sample", "suggest", "predict", "whatif",
          "compare", "list");

  private Overview() {}

  static void answer(
      boolean console, List<String> flags, List<Subcommand> commands, Session session)
      throws IOException {
    if (flags.contains("--version") || flags.contains("-V")) {
      session.print(versionLine());
    } else if (flags.contains("--help") || flags.contains("-h")) {
      session.print(console ? consoleHelp() : help(commands));
    } else if (console) {
      throw new InvalidStudyException("only the launcher opens the console: `quadrille console`");
    } else {
      session.note(help(commands) + "\n");
      throw new InvalidStudyException(
          "name a command"
              + (flags.isEmpty() ? "" : " to go with `" + String.join(" ", flags) + "`"));
    }
  }

  static String versionLine() {
    String commit = Product.resource(Overview.class, "commit.txt").strip();
    return "quadrille " + Product.version() + (commit.isEmpty() ? "" : " (" + commit + ")");
  }

  private static String help(List<Subcommand> commands) {
    TextTable table = new TextTable("  ");
    commands.stream()
        .sorted(Comparator.comparingInt(Overview::rank).thenComparing(Subcommand::name))
        .forEach(command -> table.row(command.name(), command.summary()));
    table.row(CONSOLE, CONSOLE_SUMMARY);
    return """
        Quadrille finds a model's mean output, which inputs matter, and how likely failure is.

        Usage: quadrille COMMAND [OPTIONS]

        %s

        Every command takes:
          --threads N    use N threads; the default is all cores
          --plugins DIR  load the bundles in DIR, and watch it for changes
          --verbose      show the stack trace of an error
          -h, --help     show the command's own flags
          -V, --version  show the version and the commit

        To begin: quadrille init && quadrille run study.toml"""
        .formatted(table);
  }

  private static String consoleHelp() {
    return """
        Open the Gogo shell on the running platform

        Usage: quadrille console [--plugins DIR] [SCRIPT [ARGUMENT...]]

        It reads a script, a terminal or a pipe. Every command is there with the same
        flags, beside `lb`, `install`, `stop` and `scr:list`.""";
  }

  private static int rank(Subcommand command) {
    int rank = ORDER.indexOf(command.name());
    return rank < 0 ? ORDER.size() : rank;
  }
}
