package org.quadrille.console;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.command.Process;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.result.Result;
import org.quadrille.cli.Call;
import org.quadrille.cli.Reply;
import org.quadrille.shell.Shell;

/**
 * One command in Gogo. As a {@link Function} it gets its words as they were typed; a method would
 * get {@code 1e3} as {@code 1000.0}.
 */
record ScopeCommand(String name, Shell shell) implements Function {
  @Override
  public @Nullable Object execute(CommandSession session, List<Object> arguments) {
    List<String> words = new ArrayList<>(List.of(name));
    for (Object argument : arguments) {
      if (argument instanceof Collection<?> matches) {
        matches.forEach(match -> words.add(String.valueOf(match)));
      } else {
        words.add(String.valueOf(argument));
      }
    }
    Process process = Process.Utils.current();
    Call call = Call.of(process.out(), process.err()).in(session.currentDir());
    Object sitting = session.get(Conversation.VARIABLE);
    Reply reply =
        sitting instanceof Conversation conversation
            ? conversation.carryOut(shell, words, process, call)
            : shell.execute(words, call);
    if (reply.status() != 0) {
      throw new Exit(reply.status(), false);
    }
    // The value would be shown after the text that says the same: by Gogo in a pipe, and by a
    // host's shell always. A result is worth that, since it takes few lines.
    List<Process> pipeline = process.job().processes();
    boolean piped = pipeline.indexOf(process) < pipeline.size() - 1;
    boolean wanted = sitting instanceof Conversation || reply.value() instanceof Result;
    return wanted && !piped ? reply.value() : null;
  }
}
