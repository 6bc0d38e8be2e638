package org.quadrille.cli;

import java.io.IOException;
import org.quadrille.api.InvalidStudyException;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** Prints the script that completes commands, flags and files in bash and zsh. */
@Command(footer = "Put this in ~/.bashrc or ~/.zshrc: source <(quadrille completion)")
final class CompletionCommand implements Action {

  @CommandLine.Parameters(
      arity = "0..1",
      paramLabel = "SHELL",
      description = "bash or zsh; the script is the same for both.")
  private String shell = "bash";

  @Override
  public Object perform(Session session) throws IOException {
    if (!shell.equals("bash") && !shell.equals("zsh")) {
      throw new InvalidStudyException(
          "there is completion for bash and zsh, not for `" + shell + "`");
    }
    CommandLine all =
        new CommandLine(CommandSpec.create().name("quadrille").mixinStandardHelpOptions(true));
    for (Subcommand command : Subcommand.ALL) {
      all.addSubcommand(command.name(), new Grammar(command, new CommonFlags()).line());
    }
    all.addSubcommand(Overview.CONSOLE, new CommandLine(new CommonFlags()));
    String script = AutoComplete.bash("quadrille", all);
    session.out().write(script);
    return script;
  }
}
