package org.quadrille.console;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.jspecify.annotations.Nullable;

/** Felix's {@code help} knows only commands that are annotated methods, and ours are not. */
final class HelpCommand implements Function {
  @Override
  public @Nullable Object execute(CommandSession session, List<Object> arguments) throws Exception {
    if (arguments.isEmpty()) {
      return ((Collection<?>) session.get(".commands"))
          .stream().map(String::valueOf).sorted().collect(Collectors.joining("\n"));
    } else if (arguments.size() == 1) {
      String name = String.valueOf(arguments.get(0)).replace(Scope.NAME + ":", "");
      if (session.get(Scope.NAME + ":" + name) instanceof Function command) {
        return command.execute(session, List.of("--help"));
      }
    }
    return LifeCycleCommand.ofFelix("help", session).execute(session, arguments);
  }
}
