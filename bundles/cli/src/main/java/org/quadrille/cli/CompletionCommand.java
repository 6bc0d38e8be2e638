package org.quadrille.cli;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.IOException;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.InvalidStudyException;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** Prints the script that completes commands, flags and files in bash and zsh. */
@Component(service = Subcommand.class)
@ServiceProvider(value = Subcommand.class, resolution = Resolution.OPTIONAL)
public final class CompletionCommand implements Subcommand {
  @Override
  public String name() {
    return "completion";
  }

  @Override
  public String summary() {
    return "print the completion script for bash and zsh";
  }

  @Override
  public Action newAction() {
    return new Script();
  }

  @Command(footer = "Put this in ~/.bashrc or ~/.zshrc: source <(quadrille completion)")
  private static final class Script implements Action {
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
      for (Subcommand command : session.subcommands()) {
        all.addSubcommand(command.name(), new Grammar(command, new CommonFlags()).line());
      }
      all.addSubcommand(Overview.CONSOLE, new CommandLine(new CommonFlags()));
      String script = AutoComplete.bash("quadrille", all);
      session.out().write(script);
      return script;
    }
  }
}
