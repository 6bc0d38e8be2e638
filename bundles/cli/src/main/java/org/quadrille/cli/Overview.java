package org.quadrille.cli;

import java.io.IOException;
import java.util.List;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.cli.text.TextTable;
import org.quadrille.formats.text.TextFiles;
import org.quadrille.report.Product;

/** What is said when no command is named: the help and the version. */
final class Overview {
  /** The launcher starts the console itself, so it is no {@link Subcommand}. */
  static final String CONSOLE = "console";

  private Overview() {}

  static void answer(boolean console, List<String> flags, Session session) throws IOException {
    if (flags.contains("--version") || flags.contains("-V")) {
      session.print(versionLine());
    } else if (flags.contains("--help") || flags.contains("-h")) {
      session.print(console ? consoleHelp() : help());
    } else if (console) {
      throw new InvalidStudyException("only the launcher opens the console: `quadrille console`");
    } else {
      session.note(help() + "\n");
      throw new InvalidStudyException(
          "name a command"
              + (flags.isEmpty() ? "" : " to go with `" + String.join(" ", flags) + "`"));
    }
  }

  static String versionLine() {
    String commit = TextFiles.resource(Overview.class, "commit.txt").strip();
    return "quadrille " + Product.version() + (commit.isEmpty() ? "" : " (" + commit + ")");
  }

  private static String help() {
    TextTable table = new TextTable("  ");
    Subcommand.ALL.forEach(command -> table.row(command.name(), command.summary()));
    table.row(CONSOLE, "open the Gogo shell on the running platform");
    return """
        Quadrille finds which of a model's inputs matter, how likely failure is, which
        parameters agree with measurements, and the cheapest design that is safe.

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
}
