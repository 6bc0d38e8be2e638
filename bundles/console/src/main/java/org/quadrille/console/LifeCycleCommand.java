package org.quadrille.console;

import java.util.List;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.jspecify.annotations.Nullable;

/**
 * One of Felix's commands that return their errors as text, where no exit status would see them.
 */
record LifeCycleCommand(String name) implements Function {
  static final List<String> NAMES = List.of("install", "start", "stop", "update", "uninstall");

  @Override
  public @Nullable Object execute(CommandSession session, List<Object> arguments) throws Exception {
    if (!(session.get("felix:" + name) instanceof Function command)) {
      throw new IllegalArgumentException(
          "`" + name + "` needs the bundle org.apache.felix.gogo.command");
    }
    Object answer = command.execute(session, arguments);
    if (answer instanceof String text
        && !text.isBlank()
        && !text.matches("Bundle IDs?: [0-9, ]+")) {
      throw new IllegalArgumentException(name + ": " + text.strip());
    }
    return answer;
  }
}
