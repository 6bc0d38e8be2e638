package org.quadrille.console;

import java.util.List;
import java.util.stream.Stream;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;

/**
 * One of Felix's commands that return their errors as text, where no exit status would see them.
 */
record LifeCycleCommand(String name) implements Function {
  static final List<String> NAMES = List.of("install", "start", "stop", "update", "uninstall");

  static boolean isCalledBy(String program) {
    return NAMES.contains(program.strip().split("\\s", 2)[0].replace("felix:", ""));
  }

  @Override
  public @Nullable Object execute(CommandSession session, List<Object> arguments) throws Exception {
    Function command = ofFelix(name, session);
    Object answer;
    try {
      answer =
          command.execute(session, arguments.stream().map(LifeCycleCommand::bundleId).toList());
    } catch (IllegalArgumentException unsuitable) {
      // Gogo would list the Java signatures that it could not match.
      throw new IllegalArgumentException(
          "`"
              + name
              + "` cannot take "
              + arguments
              + "; `lb` lists the bundles, and `help "
              + name
              + "` tells more",
          unsuitable);
    }
    if (answer instanceof String text
        && !text.isBlank()
        && !text.matches("Bundle IDs?: [0-9, ]+")) {
      throw new IllegalArgumentException(name + ": " + text.strip());
    }
    return answer;
  }

  /** Felix's {@code stop} takes a symbolic name, but its {@code start} would read one as a URL. */
  private static Object bundleId(Object word) {
    return Stream.of(
            FrameworkUtil.getBundle(LifeCycleCommand.class).getBundleContext().getBundles())
        .filter(bundle -> String.valueOf(word).equals(bundle.getSymbolicName()))
        .<Object>map(bundle -> String.valueOf(bundle.getBundleId()))
        .findFirst()
        .orElse(word);
  }

  static Function ofFelix(String name, CommandSession session) {
    if (session.get("felix:" + name) instanceof Function command) {
      return command;
    }
    throw new IllegalArgumentException(
        "`" + name + "` needs the bundle org.apache.felix.gogo.command");
  }
}
