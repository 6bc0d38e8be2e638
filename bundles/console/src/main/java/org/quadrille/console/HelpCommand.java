package org.quadrille.console;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.jspecify.annotations.Nullable;
import org.quadrille.cli.Subcommand;

/** Felix's {@code help} gives names alone, and knows only commands that are annotated methods. */
final class HelpCommand implements Function {
  private static final String PLATFORM =
      """
      The platform
        lb [TEXT]               list the bundles and their states
        install FILE            install a bundle
        start, stop BUNDLE      start or stop a bundle, by its number or its name
        update BUNDLE           load a bundle's jar again
        uninstall BUNDLE        remove a bundle
        headers BUNDLE          show a bundle's manifest
        scr:list, scr:info ID   list the components; tell why one is not running

      The shell
        NAME = COMMAND          keep a command's result; $NAME shows it
        COMMAND &, jobs, fg     run in the background; list such jobs; wait for one
        each [A B] { ... }      repeat for each value, which is $it
        source FILE [ARG...]    run a script, in which the arguments are $1, $2 and $args
        cd, ls, cat, grep       work with files and pipes
        exit                    end the console
      """;

  @Override
  public @Nullable Object execute(CommandSession session, List<Object> arguments) throws Exception {
    if (arguments.isEmpty()) {
      return overview(session);
    } else if (arguments.size() == 1) {
      String name = String.valueOf(arguments.get(0)).replace(Scope.NAME + ":", "");
      if (session.get(Scope.NAME + ":" + name) instanceof Function command) {
        return command.execute(session, List.of("--help"));
      }
    }
    return LifeCycleCommand.ofFelix("help", session).execute(session, arguments);
  }

  private String overview(CommandSession session) {
    StringBuilder text = new StringBuilder("Studies; the scope's name may be left out\n");
    for (Subcommand command : Subcommand.ALL) {
      text.append("  %-23s %s\n".formatted(Scope.NAME + ":" + command.name(), command.summary()));
    }
    String others =
        ((Collection<?>) session.get(".commands"))
            .stream()
                .map(String::valueOf)
                .filter(name -> !name.startsWith(Scope.NAME + ":"))
                .sorted()
                .collect(Collectors.joining(" "));
    return text
        + "\n"
        + PLATFORM
        + "\n`help NAME` tells more. All other commands:\n"
        + others.replaceAll("(.{1,76})(?: |$)", "  $1\n");
  }
}
